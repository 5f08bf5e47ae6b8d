using Rep.Storage.Lists;
using Rep.Storage.Usage;

namespace Rep.Storage.Billing;

public sealed class BillRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("account", "Account"),
            Filter.From("date"),
            Filter.To("date"),
            Filter.Is("status", "Status", ["issued", "cancelled"]),
            new("touched", null, _ => $"touched"),
            new("waited", null, _ => $"date > received"),
            new("delivered", null, _ =>
                $"EXISTS (SELECT 1 FROM deliveries WHERE document = number AND sent IS NOT NULL)"
            ),
        ];

    private protected override string Order => "date DESC, number";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT number, account,
                (SELECT name FROM customers c WHERE c.account = b.account) AS name,
                date, due, status, taxes, total, touched, received
            FROM bills b
            """;
}

public sealed class ReadRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("show", "Reads", _ => $"TRUE", ["unbilled"]),
            Filter.Is("esiid", "ESI ID"),
            Filter.From("received"),
            Filter.To("received"),
        ];

    private protected override string Order => "received DESC, id";

    private protected override Sql Select(ListQuery query) =>
        query["show"] is null
            ? $"SELECT id, esiid, account, start_date, end_date, quantity, received, standing FROM usages"
            : UsageQueries.Unbilled;
}

public sealed class ReceivableRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            new("show", "Owed", _ => $"TRUE", ["past-due"]),
            Filter.Is("account", "Account"),
            Filter.From("date"),
            Filter.To("date"),
        ];

    private protected override string Order => "account, id";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT id, account,
                (SELECT name FROM customers c WHERE c.account = d.account) AS name,
                kind, date, due, unpaid
            FROM debts d
            WHERE unpaid > 0
                {(
                query["show"] is null
                    ? Sql.Empty
                    : (Sql)
                        $"AND due < {query.Today} AND account IN (SELECT account FROM dues WHERE last_day < {query.Today})"
            )}
            """;
}
