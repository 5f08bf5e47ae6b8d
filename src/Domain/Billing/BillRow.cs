namespace Rep.Domain.Billing;

public enum BillStatus
{
    Issued,
    Cancelled,
}

/// <param name="AmountDue">What it asks for, with any part that a utility bills for us.</param>
/// <param name="Received">When its oldest usage came.</param>
/// <param name="Touched">Whether a person had to release it.</param>
[Table("bills")]
public sealed record BillRow(
    BillNumber Number,
    AccountNumber Account,
    LocalDate Date,
    LocalDate Due,
    BillStatus Status,
    Money Charges,
    Money Taxes,
    Money Total,
    Money Savings,
    Money PreviousBalance,
    Money AmountDue,
    LocalDate Received,
    bool Touched,
    long CatalogueVersion,
    Bill Bill,
    LocalDate? Cancelled = null,
    string? CancelReason = null
) : Row;

[Table("bills", Write.Update)]
public sealed record BillCancelled(BillNumber Number, BillStatus Status, LocalDate Cancelled, string CancelReason)
    : Row;

/// <param name="Date">Its bill's.</param>
/// <param name="Section">Its place in <see cref="Bill.Sections"/>.</param>
[Table("bill_lines", Keys = 3)]
public sealed record BillLineRow(
    BillNumber Bill,
    LocalDate Date,
    int Line,
    int Section,
    EsiId Esiid,
    LocalDate StartDate,
    LocalDate EndDate,
    LineKind Kind,
    string Code,
    string Label,
    decimal? Quantity,
    string? Unit,
    decimal? Price,
    Money Amount,
    bool OneOff,
    string? Product,
    string? TaxArea,
    string? Why,
    long? TransactionId,
    int? Segment,
    int? LastSegment
) : Row
{
    public Posting Posting =>
        Kind switch
        {
            LineKind.Tax => new(Ledger.TaxesPayable, Ledger.TaxParty(TaxArea, Code), -Amount),
            LineKind.Bank => new(Ledger.ExportBanks, "", -Amount),
            _ => new(Ledger.Revenue, Kind.Word(), -Amount),
        };
}

/// <summary>The base of a tax that a service on a bill does not pay. Returns need it.</summary>
[Table("exempt_sales")]
internal sealed record ExemptSale(BillNumber Bill, string Area, string Code, Money Amount) : Row;

/// <summary>
/// Usage, or an invoice with none, is on this bill. The key is the last guard against billing it twice.
/// With no bill, it was written off.
/// </summary>
[Table("billings")]
internal sealed record BillingRow(string Id, AccountNumber Account, BillNumber? Bill) : Row
{
    public static string IdOf(StandaloneCharges charges) => $"{charges.Id}/{(charges.Refund ? "refund" : "charges")}";
}

[Table("billings", Write.Delete)]
internal sealed record BillingUndone(string Id) : Row;
