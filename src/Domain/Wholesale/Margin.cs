namespace Rep.Domain.Wholesale;

/// <summary>Billed periods that share their product, traits and dates.</summary>
/// <param name="Group">What the margin is shown by: a product, a channel, a TDSP or an account.</param>
/// <param name="Absorbed">Delivery charges that we paid and did not pass on.</param>
public sealed record BilledLoad(
    string Group,
    string Product,
    string? Profile,
    string Zone,
    string Tdsp,
    string? LossCode,
    LocalDate Start,
    LocalDate End,
    double Kwh,
    Money Revenue,
    Money Absorbed
);

/// <param name="Spot">ERCOT's charges for energy: a cost when short, and below zero when long.</param>
/// <param name="Ancillary">On a day that ERCOT has settled, with its fees and uplift.</param>
/// <param name="UnpricedHours">The zone's hours with no spot price, whose open position is left out.</param>
public sealed record GroupMargin(
    LocalDate Month,
    string Zone,
    string Group,
    decimal Mwh,
    Money Revenue,
    Money Purchases,
    Money Spot,
    Money Ancillary,
    Money AbsorbedDelivery,
    Money Margin,
    int UnpricedHours
);

/// <summary>Margin by the month in which power was used. Each MWh bears what one cost in its zone and hour.</summary>
public sealed class Margins(BilledShapes shapes, HourlyCosts costs)
{
    /// <summary>The group of power bought for hours with no billed load.</summary>
    public const string NoLoad = "(no load)";

    private readonly Dictionary<(LocalDate Month, string Zone, string Group), Sums> sums = [];

    public IEnumerable<GroupMargin> Of(IReadOnlyList<BilledLoad> billed, DateInterval days)
    {
        // Periods that differ only in their group cost the same for each kWh.
        var alike = billed
            .GroupBy(period => period with { Group = "", Kwh = 0, Revenue = default, Absorbed = default })
            .ToList();
        foreach (var periods in alike)
        {
            var kwh = periods.Sum(period => period.Kwh);
            foreach (var day in shapes.OfOneKwh(periods.Key).Where(day => days.Contains(day.Day)))
                costs.AddLoad(day, kwh);
        }

        var hours = costs.Work(days);
        foreach (var periods in alike)
            Add(periods, shapes.OfOneKwh(periods.Key).Where(day => days.Contains(day.Day)), hours);
        foreach (var ((zone, day), own) in hours)
        {
            foreach (var hour in own.Where(hour => hour.Mwh <= 0 && (hour.Purchases != 0 || hour.Spot != 0)))
                SumsOf(Position.MonthOf(day), zone, NoLoad).Cost += hour with { Mwh = 0 };
        }

        var unpriced = hours.ToLookup(
            day => (Position.MonthOf(day.Key.Day), day.Key.Zone),
            day => day.Value.Count(hour => hour.IsUnpriced)
        );
        return sums.OrderBy(each => each.Key.Month)
            .ThenBy(each => $"{each.Key.Zone} {each.Key.Group}", StringComparer.Ordinal)
            .Select(each => each.Value.Row(each.Key, unpriced[(each.Key.Month, each.Key.Zone)].Sum()));
    }

    private void Add(
        IEnumerable<BilledLoad> periods,
        IEnumerable<ZoneDay> ofOneKwh,
        Dictionary<(string Zone, LocalDate Day), HourCost[]> hours
    )
    {
        foreach (var month in ofOneKwh.GroupBy(day => Position.MonthOf(day.Day)))
        {
            var share = (decimal)month.Sum(day => day.Kwh.Sum());
            var perKwh = default(HourCost);
            foreach (var day in month)
            {
                foreach (var (kwh, hour) in QuarterHours.ByHour(day.WithLosses).Zip(hours[(day.Zone, day.Day)]))
                    perKwh += hour.For(kwh / 1000);
            }

            foreach (var period in periods)
            {
                var own = SumsOf(month.Key, period.Zone, period.Group);
                own.Cost += perKwh * period.Kwh;
                own.Revenue += period.Revenue.Dollars * share;
                own.Absorbed += period.Absorbed.Dollars * share;
            }
        }
    }

    private Sums SumsOf(LocalDate month, string zone, string group) =>
        sums.GetValueOrDefault((month, zone, group)) ?? (sums[(month, zone, group)] = new());

    private sealed class Sums
    {
        public HourCost Cost { get; set; }

        public decimal Revenue { get; set; }

        public decimal Absorbed { get; set; }

        public GroupMargin Row((LocalDate Month, string Zone, string Group) key, int unpricedHours)
        {
            var revenue = Money.Round(Revenue);
            var purchases = Money.Round((decimal)Cost.Purchases);
            var spot = Money.Round((decimal)Cost.Spot);
            var ancillary = Money.Round((decimal)Cost.Ancillary);
            var absorbed = Money.Round(Absorbed);
            var margin = revenue - purchases - spot - ancillary - absorbed;
            return new(
                key.Month,
                key.Zone,
                key.Group,
                Position.Mwh((decimal)Cost.Mwh),
                revenue,
                purchases,
                spot,
                ancillary,
                absorbed,
                margin,
                unpricedHours
            );
        }
    }
}
