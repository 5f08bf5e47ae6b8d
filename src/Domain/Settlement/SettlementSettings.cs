using Rep.Domain.Catalogue;

namespace Rep.Domain.Settlement;

public sealed record SettlementSettings : Settings
{
    /// <summary>ERCOT's administration fee, in dollars a MWh.</summary>
    public decimal ErcotFee { get; init; } = 0.61m;

    /// <summary>Dollars. A statement that differs from our working by more opens a work item.</summary>
    public decimal SettlementTolerance { get; init; } = 25;

    /// <summary>Business days from a statement's date to the last day to dispute it.</summary>
    public int DisputeDays { get; init; } = 10;

    /// <summary>The DUNS number on ERCOT's statements, if another company schedules for us.</summary>
    public string? QseDuns { get; init; }
}
