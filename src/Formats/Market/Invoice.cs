using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>One SAC, in dollars.</summary>
/// <param name="Section">
/// IT109: RATE for the tariff, ACCOUNT for the premise's fees, B2B for charges on the retailer itself.
/// </param>
public sealed record InvoiceCharge(
    string Section,
    string Code,
    string Description,
    decimal Amount,
    decimal? Rate,
    string Unit,
    decimal? Quantity
)
{
    /// <summary>False for a line that is there for information and is not in the total.</summary>
    public bool Counts { get; init; } = true;

    public LocalDate? Start { get; init; }

    public LocalDate? End { get; init; }

    /// <summary>REF OW: the service order that a fee is for.</summary>
    public string? ServiceOrder { get; init; }

    public int Position { get; init; }
}

/// <summary>One TXI, in dollars. One that does not count is for information.</summary>
public sealed record InvoiceTax(string Section, string Type, decimal Amount, bool Counts = true, int Position = 0);

/// <summary>
/// An 810_02 or 810_03. Its number is the header's reference. A cancel repeats the amounts with the same sign.
/// </summary>
/// <param name="Type">BIG07: PR monthly, FB final, 26 fees, A5 tampering, BD late charge.</param>
/// <param name="Total">As stated in the TDS, which need not be the sum of the lines.</param>
public sealed record Invoice(
    MarketHeader Header,
    string Type,
    IReadOnlyList<InvoiceCharge> Charges,
    IReadOnlyList<InvoiceTax> Taxes,
    decimal Total
) : MarketMessage(Header)
{
    public bool IsCancel => Header.Purpose == "01";

    /// <summary>BIG05: the reference of the usage that it bills.</summary>
    public string? UsageReference { get; init; }

    /// <summary>REF OI: the invoice that it cancels or replaces.</summary>
    public string? OriginalReference { get; init; }

    public LocalDate? Due { get; init; }

    /// <summary>The span of its RATE loops; lacking those, of all its loops.</summary>
    public LocalDate? Start { get; init; }

    public LocalDate? End { get; init; }

    public string? RateClass { get; init; }

    /// <summary>REF 1W: the customer's number at a municipal or co-op utility.</summary>
    public string? Member { get; init; }

    public int TotalPosition { get; init; }

    public static Invoice Read(Transaction transaction, MarketHeader header)
    {
        var big = transaction.Require("BIG", "the beginning segment");
        big.Date(1, "the invoice's date");
        big.Required(2, "the invoice's number");
        if (big[8] is not ("" or "00" or "01" or "05"))
            throw big.Bad(FaultKind.BadCode, 8, "is not a purpose of an invoice: 00, 01 or 05");

        // A late charge is on the retailer, and may name no premise.
        if (big[7] != "BD")
            header.RequireEsiId(transaction);

        var lines = new InvoiceLines(transaction);
        var tds = transaction.Require("TDS", "the invoice's total");
        return new(header, big.Optional(7) ?? "PR", lines.Charges, lines.Taxes, tds.Cents(1, "the total"))
        {
            UsageReference = big.Optional(5),
            OriginalReference = lines.Reference("OI"),
            Due = transaction.Find("ITD")?.OptionalDate(6),
            Start = lines.Start,
            End = lines.End,
            RateClass = lines.Reference("NH"),
            Member = lines.Reference("1W"),
            TotalPosition = tds.Position,
        };
    }
}
