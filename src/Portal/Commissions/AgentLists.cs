using Rep.Domain.Commissions;
using Rep.Storage.Commissions;

namespace Rep.Portal.Commissions;

internal sealed record ListedAgent(
    string Agent,
    string Name,
    string? Email,
    AgentKind Kind,
    AgentStatus Status,
    long Customers,
    Money ThisYear,
    Money Balance
);

internal sealed class AgentsList() : Listing<ListedAgent>(new AgentsRows())
{
    public override string Empty => "No agents yet. Add one, or import an agents file.";

    public override IEnumerable<ListColumn<ListedAgent>> Columns =>
        [
            Column("Agent", a => a.Agent, "agent", a => Links.Under("agents", a.Agent)),
            Column("Name", a => a.Name, "name"),
            Column("E-mail", a => a.Email),
            Column("Kind", a => a.Kind, "kind"),
            Column("Status", a => a.Status, "status", tag: true),
            Column("Customers", a => a.Customers, "customers"),
            Column("Released this year", a => a.ThisYear, "this_year"),
            Column("Unpaid", a => a.Balance, "balance"),
        ];
}

internal sealed record ListedSale(AccountNumber Account, string Name);

internal sealed class SalesList() : Listing<ListedSale>(new SalesRows())
{
    public override string Empty => "No customers yet. They come by the agent's link or an order that names the agent.";

    public override IEnumerable<ListColumn<ListedSale>> Columns =>
        [
            Column("Account", s => s.Account, "account", s => Links.Customer(s.Account)),
            Column("Name", s => s.Name, "name"),
        ];
}

internal sealed class CommissionsList() : Listing<Commission>(new CommissionsRows())
{
    public override string Empty => "Nothing has been released yet. A month is first released on its 25th.";

    public override IEnumerable<ListColumn<Commission>> Columns =>
        [
            Column("Released", c => c.Date, "date"),
            Column("Agent", c => c.Agent, "agent", c => Links.Under("agents", c.Agent)),
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Kind", c => c.Kind, tag: true),
            Column("For", c => c.ForMonth, "for_month").Spelled(Show.Month),
            Column("Bills", c => string.Join(' ', c.Bills), link: c => c.Bills is [var only] ? Links.Bill(only) : null),
            Column("kWh", c => c.Kwh),
            Column("Amount", c => c.Amount, "amount"),
        ];
}

internal sealed class PayoutsList() : Listing<Payout>(new PayoutsRows())
{
    public override string Empty =>
        "No payouts yet. An agent with a bank or an energy account is paid at each release.";

    public override IEnumerable<ListColumn<Payout>> Columns =>
        [
            Column("Date", p => p.Date, "date"),
            Column("Agent", p => p.Agent, "agent", p => Links.Under("agents", p.Agent)),
            Column("Paid to", p => p.Bank?.Label ?? $"Account {p.Account}", link: p => Links.Customer(p.Account)),
            Column("Bank file", p => p.Bank is null ? null : p.File ?? "Waiting"),
            Column("Amount", p => p.Amount, "amount"),
        ];
}
