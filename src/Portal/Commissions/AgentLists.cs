using Rep.Domain.Commissions;

namespace Rep.Portal.Commissions;

internal sealed record ListedAgent(
    string Agent,
    string Name,
    string? Email,
    AgentStatus Status,
    long Customers,
    Money ThisYear,
    Money Balance
);

internal sealed class AgentsList : Listing<ListedAgent>
{
    public override string Empty => "No agents yet. Add one, or import an agents file.";

    public override IEnumerable<Filter> Filters =>
        [
            new("name", "Name begins with", text => Filter.StartsWith("upper(name)", text.ToUpperInvariant())),
            Filter.Is<AgentStatus>("status", "Status"),
        ];

    public override IEnumerable<ListColumn<ListedAgent>> Columns =>
        [
            Column("Agent", a => a.Agent, "agent", a => Links.Under("agents", a.Agent)),
            Column("Name", a => a.Name, "name"),
            Column("E-mail", a => a.Email),
            Column("Status", a => a.Status, "status", tag: true),
            Column("Customers", a => a.Customers, "customers"),
            Column("Released this year", a => a.ThisYear, "this_year"),
            Column("Unpaid", a => a.Balance, "balance"),
        ];

    protected override string Order => "agent";

    protected override Sql Select(ListQuery query) =>
        $"""
            SELECT a.*, (SELECT count(*) FROM customers WHERE agent = a.agent) AS customers,
                (SELECT coalesce(sum(amount), 0) FROM commissions WHERE agent = a.agent AND date >= {new LocalDate(
                query.Today.Year,
                1,
                1
            )}) AS this_year
            FROM agents a
            """;
}

internal sealed record ListedSale(string Account, string Name);

internal sealed class SalesList : Listing<ListedSale>
{
    public override string Empty => "No customers yet. They come by the agent's link or an order that names the agent.";

    public override IEnumerable<Filter> Filters => [Filter.Is("agent")];

    public override IEnumerable<ListColumn<ListedSale>> Columns =>
        [
            Column("Account", s => s.Account, "account", s => Links.Customer(s.Account)),
            Column("Name", s => s.Name, "name"),
        ];

    protected override string Order => "account";

    protected override Sql Select(ListQuery query) =>
        $"SELECT agent, account, name FROM customers WHERE agent IS NOT NULL";
}

internal sealed class CommissionsList : Listing<Commission>
{
    public override string Empty => "Nothing has been released yet. A month is first released on its 25th.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("agent"),
            Filter.Is("account", "Account"),
            Filter.Is("month", "Month (2026-03)"),
            Filter.Is<CommissionKind>("kind", "Kind"),
        ];

    public override IEnumerable<ListColumn<Commission>> Columns =>
        [
            Column("Released", c => c.Date, "date"),
            Column("Agent", c => c.Agent, "agent", c => Links.Under("agents", c.Agent)),
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Kind", c => c.Kind, tag: true),
            Column("For", c => c.ForMonth, "for_month"),
            Column("Bills", c => string.Join(' ', c.Bills), link: c => c.Bills is [var only] ? Links.Bill(only) : null),
            Column("kWh", c => c.Kwh),
            Column("Amount", c => c.Amount, "amount"),
        ];

    protected override string Order => "date DESC, id";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM commissions";
}

internal sealed class PayoutsList : Listing<Payout>
{
    public override string Empty =>
        "No payouts yet. An agent with a bank or an energy account is paid at each release.";

    public override IEnumerable<Filter> Filters => [Filter.Is("agent")];

    public override IEnumerable<ListColumn<Payout>> Columns =>
        [
            Column("Date", p => p.Date, "date"),
            Column("Agent", p => p.Agent, "agent", p => Links.Under("agents", p.Agent)),
            Column("Paid to", p => p.Bank?.Label ?? $"Account {p.Account}", link: p => Links.Customer(p.Account)),
            Column("Bank file", p => p.Bank is null ? null : p.File ?? "Waiting"),
            Column("Amount", p => p.Amount, "amount"),
        ];

    protected override string Order => "date DESC, id";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM payouts";
}
