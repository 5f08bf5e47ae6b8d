using Rep.Domain.Wholesale;
using Rep.Operations.Work;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

public sealed class Forecasts(Database database, CatalogueStore catalogues, BookClock clock)
{
    private const int MaxDays = 1200;

    /// <summary>The forecast from today, on the factors as they were last refreshed.</summary>
    public async Task<Forecast> Make(int? days = null)
    {
        var today = await clock.Today();
        var settings = (await catalogues.Current()).Settings<WholesaleSettings>();
        var count = Math.Clamp(days ?? settings.ForecastDays, 1, MaxDays);
        var span = new DateInterval(today, today.PlusDays(count - 1));
        var lately = new DateInterval(today.PlusDays(-RecentLoad.Days), today.PlusDays(-1));
        var profiles = await Profiles(database, new(lately.Start, span.End), settings, seasonFrom: today);
        var recent = new RecentLoad(await database.MeteredLoadIn(lately), profiles);
        return Forecast.Of(await Cohorts(database, span), profiles, await Losses(database, span), today, count, recent);
    }

    /// <summary>The last forecast that was issued, if any was.</summary>
    public async Task<(LocalDate Issued, Forecast Forecast)?> Latest(Actor actor)
    {
        actor.Need(Permission.View);
        if (await database.LatestForecast() is not { } issue)
            return null;
        var days = await database.DaysOfForecast(issue.Id);
        return (issue.Date, new Forecast(days.ConvertAll(day => day.Load()), issue.Coverage));
    }

    /// <summary>The points served on any of some days, with their starts and ends cut to those days.</summary>
    public static Task<List<Cohort>> Cohorts(Reader reader, DateInterval days)
    {
        var first = days.Start;
        var end = days.End.PlusDays(1);
        return reader.LoadCohorts(first, end);
    }

    /// <summary>
    /// The profiles of some days, and the backcasts of their season in the last three years that have any.
    /// </summary>
    public static async Task<Profiles> Profiles(
        Reader reader,
        DateInterval days,
        WholesaleSettings settings,
        LocalDate? seasonFrom = null
    )
    {
        var season = new DateInterval(
            (seasonFrom ?? days.Start).PlusDays(-settings.SeasonDays - 1),
            days.End.PlusDays(settings.SeasonDays + 1)
        )
            .Select(day => day.Iso()[5..])
            .Append("02-29")
            .Distinct();
        var oldest = (await reader.LastBackcastDay() ?? days.Start).PlusYears(-3);
        return new(await reader.ProfilesFor(days, oldest, season), Block.IsHoliday, settings.SeasonDays);
    }

    public static async Task<Losses> Losses(Reader reader, DateInterval days) =>
        new(
            await reader.LossFactorsBetween(
                QuarterHours.StartOf(days.Start),
                QuarterHours.StartOf(days.End.PlusDays(1))
            )
        );
}

/// <summary>Issues a forecast and keeps it, to be scored once the meters are read.</summary>
internal sealed class IssueForecast(Database database, BookClock clock, Forecasts forecasts, MeteredLoads meteredLoads)
    : Job
{
    public override Permission Permission => Permission.ManageWholesale;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        if (!await database.HasProfiles())
            return null;
        await meteredLoads.Refresh(today, cancel);
        var forecast = await forecasts.Make();
        var issued = clock.Now;
        await database.Transact(async transaction =>
        {
            // Issues are told apart and ordered by their instant, so a clock that stands still or steps back must not
            // repeat one.
            if (await transaction.LatestForecastId() is { } last)
                issued = Instant.Max(issued, last + Duration.FromMilliseconds(1));
            await transaction.Write([
                new ForecastIssue(issued, today, forecast.Coverage),
                .. forecast.Days.Select(day => IssuedDay.Of(issued, day)),
            ]);
        });
        var mwh = Position.Mwh((decimal)forecast.Days.Sum(day => day.WithLosses.Sum()) / 1000);
        return string.Join(
            "; ",
            forecast
                .Cautions()
                .Prepend($"{mwh.Spelled()} MWh with losses in {forecast.Coverage.DistinctBy(c => c.Day).Count()} days")
        );
    }
}
