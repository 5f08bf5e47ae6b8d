namespace Rep.Domain.Usage;

/// <summary>
/// Where a figure came from: a stored transaction, and the positions of segments in it, with ST as 1.
/// </summary>
[StoredAsRow(nameof(Transaction), nameof(Segment), nameof(LastSegment))]
public sealed record Source(long Transaction, int Segment = 0, int LastSegment = 0);

/// <summary>One period's usage, as the wires company reported it.</summary>
/// <param name="Quantity">What is billable, in <see cref="Unit"/>.</param>
public sealed partial record MeterUsage(
    string Reference,
    LocalDate Start,
    LocalDate End,
    decimal Quantity,
    Source Source
)
{
    public const string Kwh = "kWh";
    public const string Kw = "kW";
    public const string Kva = "kVA";

    public string Unit { get; init; } = Kwh;

    public decimal? Exported { get; init; }

    /// <summary>The peak demand, in <see cref="DemandUnit"/>.</summary>
    public decimal? PeakKw { get; init; }

    /// <summary>Null for kW.</summary>
    public string? DemandUnit { get; init; }

    [OmitWhenFalse]
    public bool Estimated { get; init; }

    [OmitWhenFalse]
    public bool Final { get; init; }

    /// <summary>A correction of earlier periods in one sum, which may be below zero.</summary>
    [OmitWhenFalse]
    public bool BulkAdjustment { get; init; }

    public ImmutableArray<MeterRead> Meters { get; init; } = [];

    /// <summary>The intervals that came with it, as a large premise's do.</summary>
    public IntervalSeries? Intervals { get; init; }

    public IntervalSeries? ExportedIntervals { get; init; }

    /// <summary>Null when the start is not before the end.</summary>
    public ReadPeriod? Period => ReadPeriod.Between(Start, End);

    /// <summary>The days of it that were ours, where a service's dates have been corrected.</summary>
    public ReadPeriod? Served { get; init; }

    /// <summary>The read's own days, once it has been cut down to those served.</summary>
    public ReadPeriod? CutFrom { get; init; }

    public int DaysRead => (CutFrom ?? Period!).Days;

    /// <summary>What is billed of it: the share of the days that were ours.</summary>
    public MeterUsage AsServed()
    {
        if (Served is not { } days)
            return this;

        decimal Share(decimal whole) => Math.Round(whole * days.Days / DaysRead, 3);
        var measured = Intervals is null ? null : IntervalSeries.Across(days, Intervals.Minutes, [Intervals]).Sum();
        return this with
        {
            Start = days.Start,
            End = days.End,
            Quantity = measured ?? Share(Quantity),
            Exported = Exported is { } exported ? Share(exported) : null,
            Meters = [],
            Served = null,
            CutFrom = Period,
        };
    }
}

/// <summary>One register of one meter.</summary>
[StoredAsRow(
    nameof(Meter),
    nameof(Unit),
    nameof(Quantity),
    nameof(StartRead),
    nameof(EndRead),
    nameof(Multiplier),
    nameof(Dials)
)]
public sealed record MeterRead(
    string Meter,
    string Unit,
    decimal Quantity,
    decimal? StartRead,
    decimal? EndRead,
    decimal Multiplier = 1
)
{
    public int? Dials { get; init; }

    /// <summary>Its own dates, where a meter was exchanged within the period.</summary>
    public LocalDate? Start { get; init; }

    public LocalDate? End { get; init; }

    public bool IsExport { get; init; }

    /// <summary>The time-of-use register, or null for the meter's total.</summary>
    public string? Register { get; init; }

    /// <summary>The transformer's loss, by which the quantity may have been adjusted.</summary>
    public decimal? LossFactor { get; init; }

    public decimal? ThermFactor { get; init; }

    /// <summary>How the start and the end were read, in words.</summary>
    public string? Basis { get; init; }

    /// <summary>All else that the utility says of the meter, by name.</summary>
    public IReadOnlyDictionary<string, string>? Details { get; init; }

    /// <summary>
    /// Whether the reads give the quantity, to within one unit or the multiplier. A register may have rolled over.
    /// </summary>
    public bool AddsUp(decimal tolerance)
    {
        if (StartRead is not { } first || EndRead is not { } last)
            return true;
        bool Near(decimal measured) => Math.Abs(measured - Math.Abs(Quantity)) <= Math.Max(tolerance, Multiplier);
        bool Gives(decimal turned) =>
            Near(turned * Multiplier) || Near(turned * Multiplier * (LossFactor ?? 1) * (ThermFactor ?? 1));
        if (last >= first)
            return Gives(last - first);

        // With no count of dials, the register is as long as its start read.
        var dials = Dials is > 0 and < 20 ? Dials.Value : (int)Math.Log10((double)Math.Max(first, 1)) + 1;
        return Gives(last + (decimal)Math.Pow(10, dials) - first) || (Quantity < 0 && Gives(first - last));
    }
}
