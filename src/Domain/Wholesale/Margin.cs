namespace Rep.Domain.Wholesale;

/// <summary>Billed periods of one product that share their traits and dates.</summary>
/// <param name="Absorbed">Delivery charges that we paid and did not pass on.</param>
public sealed record BilledLoad(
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

/// <param name="Spot">The open position at spot prices: a cost when short, and below zero when long.</param>
/// <param name="UnpricedHours">The zone's hours with no spot price, whose open position is left out.</param>
public sealed record ProductMargin(
    LocalDate Month,
    string Zone,
    string Product,
    decimal Mwh,
    Money Revenue,
    Money Purchases,
    Money Spot,
    Money Ancillary,
    Money AbsorbedDelivery,
    Money Margin,
    int UnpricedHours
);

/// <summary>
/// Margin by the month in which power was used.
/// A zone's costs of an hour go to its products by their load in that hour.
/// </summary>
public sealed class Margins(
    Profiles profiles,
    Losses losses,
    Func<string, Instant, decimal?> spot,
    Func<Instant, decimal> ancillary,
    IEnumerable<GroupLoad>? metered = null
)
{
    private readonly ILookup<(LocalDate, string, string?, string, string?, string?), GroupLoad> groups = (
        metered ?? []
    ).ToLookup(g => (g.Day, g.Zone, g.Profile, g.Tdsp, g.LossCode, g.Product));

    /// <summary>The product of power bought for hours with no billed load.</summary>
    private const string NoProduct = "(no load)";

    private readonly Dictionary<(LocalDate, string, string?, string, string?, string), double[]?> realShapes = [];

    public IEnumerable<ProductMargin> Of(
        IEnumerable<BilledLoad> billed,
        IReadOnlyList<Purchase> purchases,
        DateInterval days
    )
    {
        var loads = new Dictionary<(string Zone, LocalDate Day), Dictionary<string, ZoneDay>>();
        var sums = new Dictionary<(LocalDate Month, string Zone, string Product), Sums>();
        Sums For(LocalDate day, string zone, string product) =>
            Get(sums, (Position.MonthOf(day), zone, product), () => new());
        foreach (var period in billed)
        {
            var shapes = Shapes(period);
            var whole = shapes.Sum(day => day.Kwh.Sum());
            foreach (var (day, shape) in shapes.Where(day => days.Contains(day.Day)))
            {
                Get(Get(loads, (period.Zone, day), () => []), period.Product, () => ZoneDay.Empty(period.Zone, day))
                    .Add(period.Kwh / whole, shape, losses.On(period.Tdsp, period.LossCode, day));
                var own = For(day, period.Zone, period.Product);
                var share = (decimal)(shape.Sum() / whole);
                (own.Revenue, own.Absorbed) = (
                    own.Revenue + (period.Revenue.Dollars * share),
                    own.Absorbed + (period.Absorbed.Dollars * share)
                );
            }
        }

        var totals = loads.Select(day =>
            ZoneDay.Empty(day.Key.Zone, day.Key.Day) with
            {
                WithLosses = QuarterHours.Sum(day.Value.Values.Select(load => load.WithLosses)),
            }
        );
        foreach (var day in Position.Hours(totals, purchases, days, spot).GroupBy(hour => (hour.Zone, hour.Day)))
        {
            var products = (loads.GetValueOrDefault(day.Key) ?? [])
                .Select(p => (Name: p.Key, Kwh: QuarterHours.ByHour(p.Value.WithLosses)))
                .ToList();
            foreach (var (index, hour) in day.Index().Where(each => each.Item.Load > 0 || each.Item.Bought != 0))
            {
                foreach (
                    var (product, share) in hour.Load > 0
                        ? products.Select(p => (p.Name, (decimal)p.Kwh[index] / 1000 / hour.Load))
                        : [(NoProduct, 1m)]
                )
                    For(hour.Day, hour.Zone, product).Add(hour, share, ancillary(hour.Start));
            }
        }

        return sums.OrderBy(each => each.Key.Month)
            .ThenBy(each => $"{each.Key.Zone} {each.Key.Product}", StringComparer.Ordinal)
            .Select(each => each.Value.Row(each.Key.Month, each.Key.Zone, each.Key.Product));
    }

    private static TValue Get<TKey, TValue>(Dictionary<TKey, TValue> map, TKey key, Func<TValue> fresh)
        where TKey : notnull => map.TryGetValue(key, out var value) ? value : map[key] = fresh();

    /// <summary>
    /// A day goes by the real load of the period's like, or else by the backcast. With neither it is as the period's
    /// other days, or even, so that no billed kWh is left out.
    /// </summary>
    private List<(LocalDate Day, double[] Kwh)> Shapes(BilledLoad period)
    {
        var days = new DateInterval(period.Start, period.End.PlusDays(-1)).ToList();
        var backcasts = days.ConvertAll(day => profiles.Backcast(period.Profile ?? "", day));
        var shapes = backcasts.TrueForAll(kwh => kwh?.Sum() > 0)
            ? backcasts.ConvertAll(kwh => kwh!)
            : days.ConvertAll(day => Enumerable.Repeat(1.0, QuarterHours.In(day)).ToArray());
        var real = days.Zip(backcasts, (day, backcast) => RealShape(period, day, backcast)).ToList();

        // Days with no intervals are put on the scale of those that have them.
        var realKwh = real.Sum(kwh => kwh?.Sum() ?? 0);
        if (realKwh <= 0)
            return [.. days.Zip(shapes)];
        var scale = realKwh / shapes.Where((_, i) => real[i] is not null).Sum(kwh => kwh.Sum());
        return [.. days.Select((day, i) => (day, real[i] ?? Array.ConvertAll(shapes[i], kwh => kwh * scale)))];
    }

    /// <summary>For one point, so that it does not move as points come and go.</summary>
    private double[]? RealShape(BilledLoad period, LocalDate day, double[]? backcast)
    {
        var key = (day, period.Zone, period.Profile, period.Tdsp, period.LossCode, period.Product.ToUpperInvariant());
        if (!realShapes.TryGetValue(key, out var shape))
        {
            var real = RealLoad.Of(groups[key]);
            realShapes[key] = shape = real?.With(backcast)?.Select(kwh => kwh / real.Points).ToArray();
        }

        return shape;
    }

    private sealed class Sums
    {
        private decimal mwh,
            purchases,
            spot,
            ancillary;
        private int unpriced;

        public decimal Revenue { get; set; }

        public decimal Absorbed { get; set; }

        public void Add(PositionHour hour, decimal share, decimal ancillaryPerMwh)
        {
            mwh += share * hour.Load;
            purchases += share * hour.Cost;
            spot -= share * hour.Open * (hour.Price ?? 0);
            ancillary += share * hour.Load * ancillaryPerMwh;
            unpriced += hour.Price is null ? 1 : 0;
        }

        public ProductMargin Row(LocalDate month, string zone, string product)
        {
            Money[] costs = [Money.Round(purchases), Money.Round(spot), Money.Round(ancillary), Money.Round(Absorbed)];
            return new(
                month,
                zone,
                product,
                Position.Mwh(mwh),
                Money.Round(Revenue),
                costs[0],
                costs[1],
                costs[2],
                costs[3],
                Money.Round(Revenue) - costs.Sum(cost => cost),
                unpriced
            );
        }
    }
}
