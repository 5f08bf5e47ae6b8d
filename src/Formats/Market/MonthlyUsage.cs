using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>
/// An 867_03: one period's usage, or the cancel of one. A cancel repeats the quantities with the same sign.
/// </summary>
public sealed record MonthlyUsage(MarketHeader Header, LocalDate Start, LocalDate End, decimal Kwh)
    : MarketMessage(Header)
{
    public bool IsCancel => Header.Purpose == "01";

    /// <summary>BPT09: the reference of the usage that a cancel takes back.</summary>
    public string? OriginalReference { get; init; }

    public bool IsFinal { get; init; }

    /// <summary>REF TN: the order that ended the service.</summary>
    public string? OrderReference { get; init; }

    public bool IsEstimated { get; init; }

    public decimal ExportedKwh { get; init; }

    public decimal? PeakKw { get; init; }

    public decimal? PeakKva { get; init; }

    /// <summary>The position of the first QTY that <see cref="Kwh"/> comes from.</summary>
    public int KwhPosition { get; init; }

    public IReadOnlyList<MeterUsage> Meters { get; init; } = [];

    /// <summary>Net load as sent: a missing interval leaves a gap, and a doubled one comes twice.</summary>
    public IReadOnlyList<UsageInterval> Intervals { get; init; } = [];

    public IReadOnlyList<UsageInterval> ExportedIntervals { get; init; } = [];

    public static MonthlyUsage Read(Transaction transaction, MarketHeader header)
    {
        var bpt = Beginning(transaction, header);
        if (bpt.Required(1, "the purpose") is not ("00" or "01" or "05"))
            throw bpt.Bad(FaultKind.BadCode, 1, "is not a purpose of an 867: 00, 01, 05, 52 or SU");

        var loops = UsageLoop.Read(transaction);
        var quantities = UsageTotals.Monthly(loops).ToList();
        var totals = new UsageTotals(quantities);
        var billable = totals.Billable();
        if (billable.Count == 0)
            throw transaction.Lacks("PTD", "a summary of the kWh (PTD SU, IA or BD, with a QTY)");

        var first = billable[0];
        var start = billable.Min(each => each.Loop.PeriodOf(each.Quantity).Start)
            ?? throw transaction.Lacks("DTM", "the summary's start date (DTM 150)", first.Loop.Position);
        var end = billable.Max(each => each.Loop.PeriodOf(each.Quantity).End)
            ?? throw transaction.Lacks("DTM", "the summary's end date (DTM 151)", first.Loop.Position);
        return new(header, start, end, billable.Sum(each => each.Quantity.Value))
        {
            OriginalReference =
                header.Purpose == "01" ? bpt.Required(9, "the reference of the usage to cancel") : bpt.Optional(9),
            IsFinal = bpt[7] == "F",
            OrderReference = transaction.Find("REF", "TN")?.Optional(2),
            IsEstimated = quantities.Exists(each => each.Quantity.IsEstimated),
            ExportedKwh = totals.ExportedKwh(),
            PeakKw = totals.PeakKw(),
            PeakKva = totals.PeakKva(),
            KwhPosition = first.Quantity.Position,
            Meters =
            [
                .. quantities
                    .Where(each => each.Loop.Kind is "PL" or "BO")
                    .Select(each => MeterUsage.Of(each.Loop, each.Quantity)),
            ],
            Intervals = UsageIntervals.Read(transaction, loops, export: false),
            ExportedIntervals = UsageIntervals.Read(transaction, loops, export: true),
        };
    }

    /// <summary>Checks what every 867 must have, and gives its BPT.</summary>
    public static Segment Beginning(Transaction transaction, MarketHeader header)
    {
        var bpt = transaction.Require("BPT", "the beginning segment");
        bpt.Required(2, "the reference");
        bpt.Date(3, "the date");
        header.RequireEsiId(transaction);
        return bpt;
    }
}
