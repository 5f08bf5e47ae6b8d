using System.Security.Cryptography;
using Rep.Domain.Commissions;
using Rep.Storage.Commissions;
using Rep.Storage.Integrators;

namespace Rep.Operations.Commissions;

/// <summary>The same answers serve staff, the agent's own pages, the API and the phone line.</summary>
internal static class Agents
{
    public static Task<AgentRow?> Find(Book book, string agent) => book.Database.AgentOf(agent);

    /// <summary>Disconnection would tell of a debt, so a disconnected customer is shown as in service.</summary>
    public static Task<List<AgentCustomer>> Customers(
        Book book,
        string agent,
        string after,
        int limit,
        ApiKey? key = null
    ) => book.Database.CustomersOfAgent(agent, after, key, limit);

    public static Task<List<Commission>> Statement(Book book, string agent, string? month, string after, int limit) =>
        book.Database.CommissionsOf(agent, month, after, limit);

    /// <summary>The latest first.</summary>
    public static Task<List<AgentTotal>> ByMonth(Book book, string agent) => Totals(book, agent, "month");

    /// <summary>By the year in which it was released, the latest first.</summary>
    public static Task<List<AgentTotal>> ByYear(Book book, string agent) => Totals(book, agent, "substr(date, 1, 4)");

    public static Task<List<Payout>> Payouts(Book book, string agent) => book.Database.LatestPayoutsOf(agent);

    /// <summary>Ten random digits that tell the phone line who the agent is, made when first asked for.</summary>
    public static async Task<string> PhoneCode(Book book, string agent)
    {
        while (true)
        {
            if (await book.Database.PhoneCodeOf(agent) is { } code)
                return code;
            await book.Database.AddPhoneCodeIfNew(agent, RandomNumberGenerator.GetString("0123456789", 10));
        }
    }

    public static Task<AgentRow?> WithPhoneCode(Book book, string code) => book.Database.AgentByPhoneCode(code);

    public static async Task Enter(Book book, Actor actor, string agent, string name, string? email, AgentStatus status)
    {
        if (agent.Length is 0 or > Agent.MaxIdLength || await Find(book, agent) is not null)
            throw new Refusal($"An agent needs an id of up to {Agent.MaxIdLength} characters that no other has.");
        var request = actor.Request(Permission.ManageAgents);
        await book.Grains.Agent(agent).Call(grain => grain.Enter(request, new EnterAgent(name, email, status)));
    }

    public static Task ChangeStatus(Book book, Actor actor, string agent, AgentStatus status)
    {
        var request = actor.Request(Permission.ManageAgents);
        return book.Grains.Agent(agent).Call(grain => grain.ChangeStatus(request, status));
    }

    public static async Task Assign(Book book, Actor actor, string account, string? agent)
    {
        actor.Need(Permission.ManageAgents);
        if (agent is not null && await Find(book, agent) is null or { Status: AgentStatus.Terminated })
            throw new Refusal($"There is no agent {agent} who can take customers.");
        var request = actor.Request(Permission.ManageAgents);
        await book.Grains.Account(account).Call(customer => customer.AssignAgent(request, agent));
    }

    private static Task<List<AgentTotal>> Totals(Book book, string agent, string period) =>
        book.Database.CommissionTotals(period, agent);
}
