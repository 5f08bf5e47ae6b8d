using Rep.Domain.Catalogue;

namespace Rep.Domain.Usage;

public sealed record UsageSettings : Settings
{
    public decimal ReadTolerance { get; init; } = 1;

    public decimal IntervalToleranceKwh { get; init; } = 2;

    [TypedAs(Quantity.Rate)]
    public decimal IntervalToleranceRate { get; init; } = 0.005m;

    /// <summary>In dollars. Revised intervals that would move a bill by more than this are a work item.</summary>
    public decimal RevisionThreshold { get; init; } = 1;

    /// <summary>The channel of an LSE file that holds what a premise used.</summary>
    public int LseLoadChannel { get; init; } = 4;

    /// <summary>The channel that holds what it sent to the grid.</summary>
    public int LseGenerationChannel { get; init; } = 1;

    public decimal InvoiceToleranceKwh { get; init; } = 1;

    public int GapDays { get; init; } = 5;

    public int UnmatchedDays { get; init; } = 5;

    public decimal HighUsageDeviations { get; init; } = 5;

    public decimal HighUsageLeastDeviation { get; init; } = 0.10m;

    public int HighUsageMinPeriods { get; init; } = 6;

    public int HighUsageMaxPeriods { get; init; } = 24;
}
