using Rep.Domain.Catalogue;

namespace Rep.Domain.Usage;

public sealed record UsageSettings : Settings
{
    public decimal ReadTolerance { get; init; } = 1;

    public decimal IntervalToleranceKwh { get; init; } = 2;

    [TypedAs(Quantity.Rate)]
    public decimal IntervalToleranceRate { get; init; } = 0.005m;

    public decimal InvoiceToleranceKwh { get; init; } = 1;

    public int GapDays { get; init; } = 5;

    public int UnmatchedDays { get; init; } = 5;

    public decimal HighUsageDeviations { get; init; } = 5;

    public decimal HighUsageLeastDeviation { get; init; } = 0.10m;

    public int HighUsageMinPeriods { get; init; } = 6;

    public int HighUsageMaxPeriods { get; init; } = 24;
}
