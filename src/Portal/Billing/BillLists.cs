using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Operations.Billing;

namespace Rep.Portal.Billing;

internal sealed record ListedBill(
    string Number,
    string Account,
    string Name,
    LocalDate Date,
    LocalDate Due,
    BillStatus Status,
    Money Taxes,
    Money Total
);

internal sealed class BillList : Listing<ListedBill>
{
    public override string Empty => "No bills yet. They are issued as usage and delivery invoices are imported.";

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

    public override IEnumerable<ListColumn<ListedBill>> Columns =>
        [
            Column("Bill", b => b.Number, "number", b => Links.Bill(b.Number)),
            Column("Customer", b => b.Name, link: b => Links.Customer(b.Account)),
            Column("Date", b => b.Date, "date"),
            Column("Due", b => b.Due),
            Column("Status", b => b.Status, tag: true),
            Column("Taxes", b => b.Taxes),
            Column("Total", b => b.Total, "total"),
        ];

    protected override string Order => "date DESC, number";

    protected override Sql Select(ListQuery query) =>
        $"SELECT number, account, (SELECT name FROM customers c WHERE c.account = b.account) AS name, date, due, status, taxes, total, touched, received FROM bills b";
}

internal sealed record ListedRead(
    string Esiid,
    string? Account,
    LocalDate StartDate,
    LocalDate EndDate,
    decimal Quantity,
    LocalDate Received,
    Standing Standing
);

internal sealed class ReadList : Listing<ListedRead>
{
    public override string Empty => "No meter reads yet. They come in the market's 867 files.";

    public override IEnumerable<Filter> Filters =>
        [
            new("show", "Reads", _ => $"TRUE", ["unbilled"]),
            Filter.Is("esiid", "ESI ID"),
            Filter.From("received"),
            Filter.To("received"),
        ];

    public override IEnumerable<ListColumn<ListedRead>> Columns =>
        [
            Column("ESI ID", r => r.Esiid, "esiid", r => Links.ServicePoint(r.Esiid)),
            Column("Account", r => r.Account, link: r => Links.Customer(r.Account)),
            Column("From", r => r.StartDate),
            Column("To", r => r.EndDate),
            Column("Usage", r => r.Quantity),
            Column("Received", r => r.Received, "received"),
            Column("Standing", r => r.Standing, tag: true),
        ];

    protected override string Order => "received DESC, id";

    protected override Sql Select(ListQuery query) =>
        query["show"] is null
            ? $"SELECT id, esiid, account, start_date, end_date, quantity, received, standing FROM usages"
            : Unbilled.Usages;
}

internal sealed record ListedDebt(
    string Id,
    string Account,
    string Name,
    DebtKind Kind,
    LocalDate Date,
    LocalDate Due,
    Money Unpaid
);

internal sealed class ReceivableList : Listing<ListedDebt>
{
    public override string Empty => "Nobody owes anything.";

    public override IEnumerable<Filter> Filters =>
        [
            new("show", "Owed", _ => $"TRUE", ["past-due"]),
            Filter.Is("account", "Account"),
            Filter.From("date"),
            Filter.To("date"),
        ];

    public override IEnumerable<ListColumn<ListedDebt>> Columns =>
        [
            Column("Account", d => d.Account, "account", d => Links.Customer(d.Account)),
            Column("Customer", d => d.Name),
            Column(
                "For",
                d => d.Kind == DebtKind.Bill ? $"Bill {d.Id}" : Show.Value(d.Kind),
                link: d => d.Kind == DebtKind.Bill ? Links.Bill(d.Id) : null
            ),
            Column("Date", d => d.Date, "date"),
            Column("Due", d => d.Due, "due"),
            Column("Unpaid", d => d.Unpaid, "unpaid"),
        ];

    protected override string Order => "account, id";

    protected override Sql Select(ListQuery query) =>
        $"""
            SELECT id, account, (SELECT name FROM customers c WHERE c.account = d.account) AS name, kind, date, due, unpaid FROM debts d
            WHERE unpaid > 0 {(
                query["show"] is null
                    ? Sql.Empty
                    : (Sql)
                        $"AND due < {query.Today} AND account IN (SELECT account FROM dues WHERE last_day < {query.Today})"
            )}
            """;
}
