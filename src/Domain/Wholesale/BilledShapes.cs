namespace Rep.Domain.Wholesale;

/// <summary>Spreads a billed period over its quarter hours.</summary>
public sealed class BilledShapes(Profiles profiles, Losses losses, IEnumerable<GroupLoad> metered)
{
    private readonly ILookup<(LocalDate, string, string?, string, string?, string?), GroupLoad> groups =
        metered.ToLookup(g => (g.Day, g.Zone, g.Profile, g.Tdsp, g.LossCode, g.Product));

    private readonly Dictionary<(LocalDate, string, string?, string, string?, string), double[]?> realShapes = [];

    /// <summary>Where one of its kWh falls, day by day.</summary>
    public IEnumerable<ZoneDay> OfOneKwh(BilledLoad period)
    {
        var shapes = Shapes(period);
        var whole = shapes.Sum(day => day.Kwh.Sum());
        foreach (var (day, shape) in shapes)
        {
            var load = ZoneDay.Empty(period.Zone, day);
            load.Add(1 / whole, shape, losses.On(period.Tdsp, period.LossCode, day));
            yield return load;
        }
    }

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
}
