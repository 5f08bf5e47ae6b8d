using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Storage.Billing;

namespace Rep.Portal.Billing;

internal sealed record ListedBill(
    string Number,
    AccountNumber Account,
    string Name,
    LocalDate Date,
    LocalDate Due,
    BillStatus Status,
    Money Taxes,
    Money Total
);

internal sealed class BillList() : Listing<ListedBill>(new BillRows())
{
    public override string Empty => "No bills yet. They are issued as usage and delivery invoices are imported.";

    public override IEnumerable<ListColumn<ListedBill>> Columns =>
        [
            Column("Bill", b => b.Number, "number", b => Links.Bill(b.Number)),
            Column("Customer", b => b.Name, link: b => Links.Customer(b.Account)),
            Column("Date", b => b.Date, "date"),
            Column("Due", b => b.Status == BillStatus.Cancelled || b.Due == b.Date ? (LocalDate?)null : b.Due),
            Column("Status", b => b.Status, tag: true),
            Column("Taxes", b => b.Taxes),
            Column("Total", b => b.Total, "total"),
        ];
}

internal sealed record ListedRead(
    string Esiid,
    AccountNumber? Account,
    LocalDate StartDate,
    LocalDate EndDate,
    decimal Quantity,
    LocalDate Received,
    Standing Standing
);

internal sealed class ReadList() : Listing<ListedRead>(new ReadRows())
{
    public override string Empty => "No meter reads yet. They come in the market's 867 files.";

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
}

internal sealed record ListedDebt(
    string Id,
    AccountNumber Account,
    string Name,
    DebtKind Kind,
    LocalDate Date,
    LocalDate Due,
    Money Unpaid
);

internal sealed class ReceivableList() : Listing<ListedDebt>(new ReceivableRows())
{
    public override string Empty => "Nobody owes anything.";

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
}
