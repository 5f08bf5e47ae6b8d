namespace Rep.Formats.Market;

public enum MeterRole
{
    Add,
    Subtract,

    /// <summary>REF JH I: left out of the summary, which is how exported energy comes.</summary>
    Export,
}

/// <summary>One register of one meter. The quantity is already multiplied; a demand has no start read.</summary>
public sealed record MeterUsage(
    string Number,
    string Unit,
    string Register,
    MeterRole Role,
    LocalDate? Start,
    LocalDate? End,
    decimal? StartRead,
    decimal? EndRead,
    decimal Multiplier,
    int? Dials,
    decimal? LossFactor,
    decimal Quantity,
    bool IsEstimated,
    int Position
)
{
    public static MeterUsage Of(UsageLoop loop, UsageQuantity quantity)
    {
        var (start, end) = loop.PeriodOf(quantity);
        return new(
            loop.Meter,
            loop.UnitOf(quantity),
            quantity.Register,
            loop.IsExport(quantity) ? MeterRole.Export : loop.Role,
            start,
            end,
            quantity.StartRead,
            quantity.EndRead,
            quantity.Multiplier,
            loop.Dials,
            quantity.LossFactor,
            quantity.Value,
            quantity.IsEstimated,
            quantity.Position
        );
    }
}
