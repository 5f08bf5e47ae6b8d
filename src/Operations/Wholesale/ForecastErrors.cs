using Rep.Domain.Wholesale;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

public sealed class ForecastErrors(Database database, CatalogueStore catalogues, BookClock clock)
{
    private const int ScoredDays = 366;

    /// <summary>Scores the last forecast issued on each day of the past year.</summary>
    public async Task<List<ForecastError>> Measure(Actor actor)
    {
        actor.Need(Permission.View);
        var today = await clock.Today();
        var settings = (await catalogues.Current()).Settings<WholesaleSettings>();
        var issued = await database.ForecastsToScore(today, ScoredDays);
        if (issued.Count == 0)
            return [];
        var actual = await Actual(database, new(issued.Min(f => f.Day).PlusDays(-7), issued.Max(f => f.Day)), settings);
        return
        [
            .. ForecastError.Of(
                issued.Select(f => (f.Issued, new ZoneDay(f.Zone, f.Day, QuarterHours.Unpack(f.Kwh), []))),
                actual
            ),
        ];
    }

    // Each read is spread over its days by the backcast.
    // The few points not yet read are taken to be like those that are.
    private static async Task<Dictionary<(string Zone, LocalDate Day), double[]>> Actual(
        Reader reader,
        DateInterval days,
        WholesaleSettings settings
    )
    {
        var totals = await ScaleFactors.Totals(reader);
        var profiles = await Forecasts.Profiles(reader, days, settings);
        var served = (await Forecasts.Cohorts(reader, days)).Where(c => c.Profile is not null).ToLookup(c => c.Zone);
        var factors = new Dictionary<(string Zone, LocalDate Day, string Profile), (double Sum, long Points)>();
        await foreach (var (zone, profile, start, end, kwh, points) in reader.MeteredLoad(days))
        {
            if (totals.Factor(profile, start, end, kwh) is not { } factor)
                continue;
            foreach (
                var key in new DateInterval(start, end.PlusDays(-1))
                    .Where(days.Contains)
                    .Select(day => (zone, day, profile))
            )
                factors[key] = (
                    factors.GetValueOrDefault(key).Sum + factor,
                    factors.GetValueOrDefault(key).Points + points
                );
        }

        var metered = (await reader.MeteredLoadIn(days)).ToLookup(group => (group.Zone, group.Day));
        var reads = factors.ToLookup(
            each => (each.Key.Zone, each.Key.Day),
            each => (each.Key.Profile, each.Value.Sum, each.Value.Points)
        );
        var actual = new Dictionary<(string, LocalDate), double[]>();
        foreach (var (zone, day) in reads.Select(each => each.Key).Union(metered.Select(each => each.Key)))
        {
            var points = served[zone].Where(cohort => cohort.Holds(day)).Sum(cohort => cohort.Points);
            var known = new KnownLoad(day, [.. reads[(zone, day)]], [.. metered[(zone, day)]], profiles);
            if (known.Kwh(points, (double)settings.ForecastScoredShare) is { } kwh)
                actual[(zone, day)] = kwh;
        }

        return actual;
    }
}
