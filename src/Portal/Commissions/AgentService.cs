using System.ComponentModel;
using Rep.Domain.Commissions;
using Rep.Operations.Commissions;
using Rep.Portal.Integrators;
using Rep.Storage.Commissions;
using Rep.Storage.Integrators;

namespace Rep.Portal.Commissions;

internal sealed record AgentId(string Agent);

internal sealed record AgentList(string Agent, string? Cursor, int? Limit);

internal sealed record StatementRequest(
    string Agent,
    [Description("As in 2026-03.")] string? Month,
    string? Cursor,
    int? Limit
);

internal sealed record AgentSummary(
    string Agent,
    string Name,
    AgentStatus Status,
    [Description("Released and not yet paid out.")] Money Balance,
    IReadOnlyList<YearTotal> Years
);

internal sealed record YearTotal(
    string Year,
    Money Residuals,
    Money Referrals,
    Money Corrections,
    Money Total,
    Money BrokerFees,
    Money Advances
);

internal sealed record StatementLine(
    AccountNumber Account,
    string Month,
    CommissionKind Kind,
    LocalDate Date,
    Money Amount,
    [Description("The billing month that it is for.")] string ForMonth
);

internal sealed class AgentService(Agents agentDesk) : ApiService(Scope.Agents)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Get<AgentId, AgentSummary>("/agents/{agent}", GetAgent, "An agent's status, balance and yearly totals."),
            Get<AgentList, Page<AgentCustomer>>(
                "/agents/{agent}/customers",
                ListAgentCustomers,
                "An agent's customers and their status."
            ),
            Get<StatementRequest, Page<StatementLine>>(
                "/agents/{agent}/commissions",
                ListCommissions,
                "What has been released to an agent."
            ),
        ];

    private async Task<AgentRow> Own(Caller caller, string agent) =>
        (caller.Key.ReachesAgent(agent) ? await agentDesk.Find(agent) : null) ?? throw new NotFound($"agent {agent}");

    private async Task<AgentSummary> GetAgent(Caller caller, AgentId id)
    {
        var agent = await Own(caller, id.Agent);
        return new(
            agent.Agent,
            agent.Name,
            agent.Status,
            agent.Balance,
            (await agentDesk.ByYear(agent.Agent)).ConvertAll(y => new YearTotal(
                y.Period,
                y.Residuals,
                y.Referrals,
                y.Corrections,
                y.Total,
                y.Fees,
                y.Advances
            ))
        );
    }

    private async Task<Page<AgentCustomer>> ListAgentCustomers(Caller caller, AgentList list)
    {
        var paging = Paging.Of(list.Cursor, list.Limit);
        return paging.Page(
            await agentDesk.Customers((await Own(caller, list.Agent)).Agent, paging.After, paging.Fetch, caller.Key),
            customer => customer.Account,
            customer => customer
        );
    }

    private async Task<Page<StatementLine>> ListCommissions(Caller caller, StatementRequest request)
    {
        if (request.Month is not null && !NodaTime.Text.YearMonthPattern.Iso.Parse(request.Month).Success)
            throw new FieldRefusal("month", $"'{request.Month}' is not a month such as 2026-03.");
        var paging = Paging.Of(request.Cursor, request.Limit);
        var lines = await agentDesk.Statement(
            (await Own(caller, request.Agent)).Agent,
            request.Month,
            paging.After,
            paging.Fetch
        );
        return paging.Page(
            lines,
            line => line.Id,
            line => new StatementLine(line.Account, line.Month, line.Kind, line.Date, line.Amount, line.ForMonth)
        );
    }
}
