namespace Rep.Domain.Wholesale;

/// <summary>Hourly error at the meter, as fractions. A bias above zero is a forecast that ran high.</summary>
/// <param name="NaiveMape">That of "the same day last week", over the same days.</param>
public sealed record ForecastError(
    string Zone,
    int LeadDays,
    int Days,
    decimal Mape,
    decimal Bias,
    decimal? NaiveMape,
    decimal? NaiveBias
)
{
    /// <summary>
    /// Where any day has a week before it to go by, only such days are scored, so that both forecasts sit the same
    /// test.
    /// </summary>
    public static IEnumerable<ForecastError> Of(
        IEnumerable<(LocalDate Issued, ZoneDay Load)> forecasts,
        IReadOnlyDictionary<(string Zone, LocalDate Day), double[]> actual
    )
    {
        var scored = forecasts.Where(f => actual.GetValueOrDefault((f.Load.Zone, f.Load.Day))?.Sum() > 0);
        foreach (
            var group in scored
                .GroupBy(f => (f.Load.Zone, Lead: f.Load.Day.DaysSince(f.Issued)), f => f.Load)
                .OrderBy(g => g.Key.Zone, StringComparer.Ordinal)
                .ThenBy(g => g.Key.Lead)
        )
        {
            var paired = group.Where(load => actual.ContainsKey((load.Zone, load.Day.PlusDays(-7)))).ToList();
            var days = paired.Count > 0 ? paired : [.. group];
            var (mape, bias) = Score(days.Select(load => (load.Kwh, actual[(load.Zone, load.Day)])));
            var naive =
                paired.Count == 0
                    ? default((decimal Mape, decimal Bias)?)
                    : Score(
                        days.Select(load =>
                            (
                                LastWeek(load.Day, actual[(load.Zone, load.Day.PlusDays(-7))]),
                                actual[(load.Zone, load.Day)]
                            )
                        )
                    );
            yield return new(group.Key.Zone, group.Key.Lead, days.Count, mape, bias, naive?.Mape, naive?.Bias);
        }
    }

    // By the clock, since either day may be one on which the clocks changed.
    private static double[] LastWeek(LocalDate day, double[] kwh)
    {
        var then = QuarterHours.OnTheClock(day.PlusDays(-7));
        return Array.ConvertAll(QuarterHours.OnTheClock(day), slot =>
            kwh[Array.FindIndex(then, other => other >= slot)]
        );
    }

    private static (decimal Mape, decimal Bias) Score(IEnumerable<(double[] Forecast, double[] Actual)> days)
    {
        var hours = days.SelectMany(day => QuarterHours.ByHour(day.Forecast).Zip(QuarterHours.ByHour(day.Actual)))
            .Where(hour => hour.Second > 0)
            .ToList();
        return (
            Math.Round((decimal)hours.Average(hour => Math.Abs(hour.First - hour.Second) / hour.Second), 4),
            Math.Round((decimal)((hours.Sum(hour => hour.First) / hours.Sum(hour => hour.Second)) - 1), 4)
        );
    }
}
