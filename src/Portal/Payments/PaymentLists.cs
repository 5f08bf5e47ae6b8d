using Rep.Domain.Payments;
using Rep.Storage.Payments;

namespace Rep.Portal.Payments;

internal sealed record ShownPayment(
    string Id,
    string Reference,
    AccountNumber? Account,
    LocalDate Date,
    Money Amount,
    string Source,
    PaymentStatus Status,
    Money Kept,
    string? Payer,
    string? Note,
    string? Trace
);

internal sealed class ReceivedPayments() : Listing<ShownPayment>(new ReceivedPaymentRows())
{
    public override string Empty => "No payments here. Import a lockbox file, or take a payment on a customer's page.";

    public override IEnumerable<ListColumn<ShownPayment>> Columns =>
        [
            Column("Date", p => p.Date, "date"),
            Column("Account", p => p.Account, "account", p => Links.Customer(p.Account)),
            Column("Payer", p => p.Payer),
            Column("Source", p => Show.Title(p.Source), "source"),
            Column("Reference", p => p.Reference).Abridged(),
            Column("Amount", p => p.Amount, "amount"),
            Column("Status", p => p.Status, tag: true),
            Column("Note", p =>
                    p.Note ?? (p.Kept > Money.Zero && p.Kept < p.Amount ? $"{p.Amount - p.Kept} went back" : null)
                )
                .AsSentence(),
        ];
}

internal sealed record ShownAdjustment(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    Money Amount,
    AdjustmentReason Reason,
    string? Note,
    AdjustmentStatus Status,
    string AskedBy,
    string? DecidedBy
);

internal sealed class BalanceAdjustments() : Listing<ShownAdjustment>(new BalanceAdjustmentRows())
{
    public override string Empty => "No adjustments. They are made on a customer's page.";

    public override IEnumerable<ListColumn<ShownAdjustment>> Columns =>
        [
            Column("Date", a => a.Date, "date"),
            Column("Account", a => a.Account, "account", a => Links.Customer(a.Account)),
            Column("Amount", a => a.Amount, "amount"),
            Column("Reason", a => a.Reason, "reason"),
            Column("Note", a => a.Note),
            Column("Asked by", a => a.AskedBy, "asked_by"),
            Column("Status", a => a.Status, tag: true),
            Column("Decided by", a => a.DecidedBy),
        ];
}

internal sealed record ShownRefund(
    AccountNumber Account,
    string Name,
    LocalDate Date,
    Money Amount,
    PayMethod? Method,
    LocalDate? Returned
);

internal sealed class PaidRefunds() : Listing<ShownRefund>(new PaidRefundRows())
{
    public override string Empty => "No refunds have been paid.";

    public override IEnumerable<ListColumn<ShownRefund>> Columns =>
        [
            Column("Date", r => r.Date, "date"),
            Column("Account", r => r.Account, "account", r => Links.Customer(r.Account)),
            Column("Name", r => r.Name),
            Column("Amount", r => r.Amount, "amount"),
            Column("Paid by", r => r.Method?.Label ?? "Cheque"),
            Column("Returned", r => r.Returned),
        ];
}

internal sealed record ShownBankFile(
    string Name,
    LocalDate Effective,
    int Entries,
    Money Debits,
    Money Credits,
    LocalDate? Sent,
    string? SentBy
);

internal sealed class NachaFiles() : Listing<ShownBankFile>(new NachaFileRows())
{
    public override string Empty =>
        "No NACHA file has been written. One is written on each night that has debits or refunds.";

    public override IEnumerable<ListColumn<ShownBankFile>> Columns =>
        [
            Column("File", f => f.Name, "name"),
            Column("Effective", f => f.Effective),
            Column("Entries", f => f.Entries),
            Column("Debits", f => f.Debits),
            Column("Credits", f => f.Credits),
            Column("Reached the bank", f => f.Sent),
            Column("By", f => f.SentBy),
        ];
}

internal sealed record ShownPayable(string Id, string Tdsp, string Esiid, LocalDate Date, Money Amount, bool Disputed);

internal sealed class OwedInvoices() : Listing<ShownPayable>(new OwedInvoiceRows())
{
    public override string Empty => "Nothing is owed to the TDSPs.";

    public override IEnumerable<ListColumn<ShownPayable>> Columns =>
        [
            Column("Invoice", i => i.Id[(i.Esiid.Length + 1)..]),
            Column("TDSP", i => Formats.Market.Tdsp.Find(i.Tdsp)?.Name ?? i.Tdsp, "tdsp").AsParty(),
            Column("ESI ID", i => i.Esiid, "esiid", i => Links.ServicePoint(i.Esiid)),
            Column("Dated", i => i.Date, "date"),
            Column("Owed", i => i.Amount, "amount"),
            Column("Disputed", i => i.Disputed),
        ];
}

internal sealed record ShownRemittance(
    string Id,
    string Tdsp,
    LocalDate Date,
    LocalDate Settles,
    int Invoices,
    Money Total
);

internal sealed class SentRemittances() : Listing<ShownRemittance>(new SentRemittanceRows())
{
    public override string Empty => "No remittance run has been made.";

    public override IEnumerable<ListColumn<ShownRemittance>> Columns =>
        [
            Column("Remittance", r => r.Id, "id"),
            Column("TDSP", r => Formats.Market.Tdsp.Find(r.Tdsp)?.Name ?? r.Tdsp, "tdsp").AsParty(),
            Column("Date", r => r.Date),
            Column("Settles", r => r.Settles),
            Column("Invoices", r => r.Invoices),
            Column("Total", r => r.Total, "total"),
        ];
}
