using System.Security.Cryptography;
using Rep.Domain.Commissions;
using Rep.Grains.Interfaces;
using Rep.Storage.Commissions;
using Rep.Storage.Integrators;

namespace Rep.Operations.Commissions;

/// <summary>The same answers serve staff, the agent's own pages, the API and the phone line.</summary>
public sealed class Agents(Database database, GrainClient grains)
{
    public const string Unregistered = "A broker needs their registration number with the regulator.";

    public Task<AgentRow?> Find(string agent) => database.AgentOf(agent);

    /// <summary>Disconnection would tell of a debt, so a disconnected customer is shown as in service.</summary>
    public Task<List<AgentCustomer>> Customers(string agent, string after, int limit, ApiKey? key = null) =>
        database.CustomersOfAgent(agent, after, key, limit);

    public Task<List<Commission>> Statement(string agent, string? month, string after, int limit) =>
        database.CommissionsOf(agent, month, after, limit);

    /// <summary>The latest first.</summary>
    public Task<List<AgentTotal>> ByMonth(string agent) => Totals(agent, "month");

    /// <summary>By the year in which it was released, the latest first.</summary>
    public Task<List<AgentTotal>> ByYear(string agent) => Totals(agent, "substr(date, 1, 4)");

    public Task<List<Payout>> Payouts(string agent) => database.LatestPayoutsOf(agent);

    /// <summary>Ten random digits that tell the phone line who the agent is, made when first asked for.</summary>
    public async Task<string> PhoneCode(string agent)
    {
        while (true)
        {
            if (await database.PhoneCodeOf(agent) is { } code)
                return code;
            await database.AddPhoneCodeIfNew(agent, RandomNumberGenerator.GetString("0123456789", 10));
        }
    }

    public Task<AgentRow?> WithPhoneCode(string code) => database.AgentByPhoneCode(code);

    public async Task<ChangeResult> Enter(Actor actor, string agent, EnterAgent details)
    {
        if (details is { Kind: AgentKind.Broker, Registration: null })
            throw new FieldRefusal("registration", Unregistered);
        if (agent.Length is 0 or > Agent.MaxIdLength || await Find(agent) is not null)
            throw new Refusal($"An agent needs an id of up to {Agent.MaxIdLength} characters that no other has.");
        var request = actor.Request(Permission.ManageAgents);
        return await grains.Agent(agent).Call(grain => grain.Enter(request, details));
    }

    public Task<ChangeResult> ChangeStatus(Actor actor, string agent, AgentStatus status)
    {
        var request = actor.Request(Permission.ManageAgents);
        return grains.Agent(agent).Call(grain => grain.ChangeStatus(request, status));
    }

    public async Task<ChangeResult> Assign(Actor actor, AccountNumber account, string? agent)
    {
        actor.Need(Permission.ManageAgents);
        if (agent is not null && await Find(agent) is null or { Status: AgentStatus.Terminated })
            throw new Refusal($"There is no agent {agent} who can take customers.");
        var request = actor.Request(Permission.ManageAgents);
        return await grains.Account(account).Call(customer => customer.AssignAgent(request, agent));
    }

    private Task<List<AgentTotal>> Totals(string agent, string period) => database.CommissionTotals(period, agent);
}
