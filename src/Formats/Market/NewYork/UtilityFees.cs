using Rep.Formats.X12;

namespace Rep.Formats.Market.NewYork;

/// <summary>A summary 810 on our own account with the utility (REF AJ): its fees, which no customer pays.</summary>
/// <param name="Total">In dollars, and below zero on a cancel.</param>
public sealed record UtilityFees(MarketHeader Header, decimal Total) : MarketMessage(Header)
{
    public const string Kind = "810SM";

    public static UtilityFees Read(Transaction transaction, MarketHeader header)
    {
        transaction.Require("BIG", "the beginning segment").Required(2, "the invoice number");
        var total = transaction.Require("TDS", "the total").Number(1, "the total") / 100;
        return new(header, header.Purpose == "01" ? -Math.Abs(total) : total);
    }

    public override IEnumerable<string> Points() => [];

    public override IEnumerable<string> InWords() =>
        [$"The utility's fees on our own account: {Total:$#,0.00;-$#,0.00}"];
}
