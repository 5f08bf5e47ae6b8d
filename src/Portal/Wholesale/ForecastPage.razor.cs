using Rep.Domain.Wholesale;
using Rep.Operations.Wholesale;
using Rep.Operations.Work;
using Rep.Portal.Admin;

namespace Rep.Portal.Wholesale;

public partial class ForecastPage
{
    private Forecast? forecast;
    private LocalDate issued;
    private List<ForecastError> errors = [];
    private string? zone;

    private IEnumerable<ZoneDay> Days => forecast!.Days.Where(day => day.Zone == zone);

    private protected override async Task Load()
    {
        if (await Forecasts.Latest(Actor) is not { } latest)
            return;
        (issued, forecast) = latest;
        zone ??= forecast.Days.MaxBy(day => day.Kwh.Sum())?.Zone;
        errors = await Task.Run(() => ForecastErrors.Measure(Actor));
    }

    private static (string, object?)[] ErrorCells(ForecastError e) =>
        [
            ("Zone", e.Zone),
            ("Days ahead", e.LeadDays),
            ("Days scored", e.Days),
            ("MAPE", 100 * e.Mape),
            ("Bias", 100 * e.Bias),
            ("Naive MAPE", 100 * e.NaiveMape),
            ("Naive bias", 100 * e.NaiveBias),
        ];

    private Task Issue() =>
        Act(async () =>
            JobWords.Of(
                await Task.Run(() => BusinessDay.RunJob(Actor, "forecast"))
                    ?? throw new Refusal("Import ERCOT's load profiles first.")
            )
        );

    private decimal Mwh(Func<ZoneDay, double[]> kwh) =>
        Math.Round((decimal)forecast!.Days.Sum(day => kwh(day).Sum()) / 1000, 1);

    private long First(Func<Coverage, long> count) => forecast!.Coverage.Where(c => c.Day == issued).Sum(count);

    private LocalDate[] Estimated() => [.. Days.Where(day => day.Estimated).Select(day => day.Day)];

    private List<(Instant, double, double)> Hours() =>
        [
            .. Days.SelectMany(day =>
                QuarterHours
                    .ByHour(day.Kwh)
                    .Zip(QuarterHours.ByHour(day.WithLosses))
                    .Select(
                        (kwh, hour) => (QuarterHours.StartOf(day.Day, 4 * hour), kwh.First / 1000, kwh.Second / 1000)
                    )
            ),
        ];
}
