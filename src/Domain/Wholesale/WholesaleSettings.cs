using Rep.Domain.Catalogue;

namespace Rep.Domain.Wholesale;

public sealed record WholesaleSettings : Settings
{
    public int ForecastDays { get; init; } = 7;

    /// <summary>Backcasts within this many days of the same date, in any year, are of the same season.</summary>
    public int SeasonDays { get; init; } = 21;

    /// <summary>The share of a zone's points that must have been read before a day's forecast is scored.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal ForecastScoredShare { get; init; } = 0.95m;

    /// <summary>
    /// The strategy: the share of load to cover this month, next month, and so on. Nothing is covered past the last.
    /// </summary>
    public decimal[] HedgeShares { get; init; } = [1, 1, 0.9m, 0.8m, 0.7m, 0.6m];

    /// <summary>The size that blocks are traded in.</summary>
    public decimal BlockStepMw { get; init; } = 0.1m;

    /// <summary>Dollars a MWh.</summary>
    public decimal PriceCap { get; init; } = 5000;

    public decimal StressLoadFactor { get; init; } = 1.3m;

    /// <summary>The MW of each ancillary service that ERCOT charges for, for each MW of load.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal AncillaryShare { get; init; } = 0.03m;
}
