namespace Rep.Domain.Usage;

/// <param name="Service">The number of its service, or 0 for history from before our time.</param>
[StoredAsRow(nameof(Start), nameof(End), nameof(Quantity), nameof(Service), nameof(Reference))]
public sealed record PastPeriod(
    LocalDate Start,
    LocalDate End,
    decimal Quantity,
    int Service = 0,
    string? Reference = null
)
{
    /// <summary>It was billed although the period before it is missing.</summary>
    [OmitWhenFalse]
    public bool AfterGap { get; init; }

    /// <summary>It was billed without its delivery invoice, whose charges go on a later bill.</summary>
    [OmitWhenFalse]
    public bool EnergyOnly { get; init; }
}
