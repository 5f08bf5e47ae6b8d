using Rep.Domain.Commissions;
using Rep.Storage.Lists;

namespace Rep.Storage.Commissions;

public sealed class AgentsRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("name", "Name begins with", text => Conditions.StartsWith("upper(name)", text.ToUpperInvariant())),
            Filter.Is<AgentStatus>("status", "Status"),
        ];

    private protected override string Order => "agent";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT a.*,
                (SELECT count(*) FROM customers WHERE agent = a.agent)
                + (SELECT count(DISTINCT account) FROM deals WHERE broker = a.agent) AS customers,
                (
                    SELECT coalesce(sum(amount), 0)
                    FROM commissions
                    WHERE agent = a.agent AND date >= {new LocalDate(query.Today.Year, 1, 1)}
                ) AS this_year
            FROM agents a
            """;
}

public sealed class SalesRows : ListedRows
{
    public override IEnumerable<Filter> Filters => [Filter.Is("agent")];

    private protected override string Order => "account";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT agent, account, name FROM customers WHERE agent IS NOT NULL";
}

public sealed class CommissionsRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("agent"),
            Filter.Is("account", "Account"),
            Filter.Is("month"),
            Filter.From("date"),
            Filter.To("date"),
            Filter.Is<CommissionKind>("kind", "Kind"),
        ];

    private protected override string Order => "date DESC, id";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM commissions";
}

public sealed class PayoutsRows : ListedRows
{
    public override IEnumerable<Filter> Filters => [Filter.Is("agent")];

    private protected override string Order => "date DESC, id";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM payouts";
}
