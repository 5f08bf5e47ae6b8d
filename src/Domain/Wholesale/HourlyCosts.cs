namespace Rep.Domain.Wholesale;

/// <summary>Some load, with losses, and what it cost in dollars.</summary>
public readonly record struct HourCost(double Mwh, double Purchases, double Spot, double Ancillary)
{
    public bool IsUnpriced { get; init; }

    public static HourCost operator +(HourCost one, HourCost other) =>
        new(
            one.Mwh + other.Mwh,
            one.Purchases + other.Purchases,
            one.Spot + other.Spot,
            one.Ancillary + other.Ancillary
        );

    public static HourCost operator *(HourCost cost, double factor) =>
        new(cost.Mwh * factor, cost.Purchases * factor, cost.Spot * factor, cost.Ancillary * factor);

    /// <summary>The share of some of its load.</summary>
    public HourCost For(double mwh) => Mwh > 0 ? this * (mwh / Mwh) : default;
}

/// <summary>What ERCOT has charged for a day, and the load that we make it.</summary>
/// <param name="Others">Ancillary services, fees and uplift.</param>
public sealed record StatedCost(decimal Mwh, Money Energy, Money Others);

/// <summary>What the billed load cost in each zone and hour.</summary>
/// <param name="ancillary">Dollars a MWh, for a day that ERCOT has not settled.</param>
public sealed class HourlyCosts(
    IReadOnlyList<Purchase> purchases,
    HourPrices prices,
    Func<Instant, decimal> ancillary,
    IReadOnlyDictionary<LocalDate, StatedCost> stated
)
{
    /// <summary>With less of its load billed, a day's statement would fall on too few bills.</summary>
    private const double BilledEnough = 0.9;

    private readonly Dictionary<(string Zone, LocalDate Day), ZoneDay> loads = [];

    public void AddLoad(ZoneDay ofOneKwh, double kwh)
    {
        var key = (ofOneKwh.Zone, ofOneKwh.Day);
        var load = loads.GetValueOrDefault(key) ?? (loads[key] = ZoneDay.Empty(key.Zone, key.Day));
        for (var quarter = 0; quarter < load.WithLosses.Length; quarter++)
            load.WithLosses[quarter] += ofOneKwh.WithLosses[quarter] * kwh;
    }

    public Dictionary<(string Zone, LocalDate Day), HourCost[]> Work(DateInterval days)
    {
        var costs = new Dictionary<(string, LocalDate), HourCost[]>();
        foreach (var day in Position.Hours(loads.Values, purchases, days, prices).GroupBy(hour => hour.Day))
        {
            var hours = day.Select(hour => (hour.Zone, Cost: CostOf(hour))).ToList();
            var correction = CorrectionPerMwh(
                day.Key,
                hours.Select(hour => hour.Cost).Aggregate((sum, hour) => sum + hour)
            );
            foreach (var zone in hours.GroupBy(hour => hour.Zone, hour => hour.Cost))
                costs[(zone.Key, day.Key)] =
                [
                    .. zone.Select(hour => correction is { } each ? hour + (each * hour.Mwh) : hour),
                ];
        }

        return costs;
    }

    private HourCost CostOf(PositionHour hour) =>
        new(
            (double)hour.Load,
            (double)hour.BilateralCost,
            (double)hour.ErcotCost,
            (double)(hour.Load * ancillary(hour.Start))
        )
        {
            IsUnpriced = hour.Price is null && (hour.Load > 0 || hour.Bought != 0),
        };

    /// <summary>What brings a day's estimate to ERCOT's own figures. Null where the estimate stands.</summary>
    private HourCost? CorrectionPerMwh(LocalDate day, HourCost estimate)
    {
        if (
            !stated.TryGetValue(day, out var cost)
            || estimate.Mwh <= 0
            || estimate.Mwh < (double)cost.Mwh * BilledEnough
        )
            return null;

        var whole = new HourCost(
            0,
            0,
            (double)cost.Energy.Dollars - estimate.Spot,
            (double)cost.Others.Dollars - estimate.Ancillary
        );
        return whole * (1 / estimate.Mwh);
    }
}
