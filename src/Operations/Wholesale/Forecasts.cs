using Rep.Domain.Wholesale;
using Rep.Operations.Work;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

internal static class Forecasts
{
    private const int MaxDays = 1200;

    /// <summary>The forecast from today, on the factors as they were last refreshed.</summary>
    public static async Task<Forecast> Make(Book book, int? days = null)
    {
        var (today, settings) = (await book.Today(), (await book.Catalogue()).Settings<WholesaleSettings>());
        var count = Math.Clamp(days ?? settings.ForecastDays, 1, MaxDays);
        var span = new DateInterval(today, today.PlusDays(count - 1));
        return Forecast.Of(
            await Cohorts(book.Database, span),
            await Profiles(book.Database, span, settings),
            await Losses(book.Database),
            today,
            count
        );
    }

    /// <summary>The last forecast that was issued, if any was.</summary>
    public static async Task<(LocalDate Issued, Forecast Forecast)?> Latest(Book book, Actor actor)
    {
        actor.Need(Permission.View);
        if (await book.Database.LatestForecast() is not { } issue)
            return null;
        var days = await book.Database.DaysOfForecast(issue.Id);
        return (issue.Date, new Forecast(days.ConvertAll(day => day.Load()), issue.Coverage));
    }

    /// <summary>The points served on any of some days, with their starts and ends cut to those days.</summary>
    public static Task<List<Cohort>> Cohorts(Reader reader, DateInterval days)
    {
        var (first, end) = (days.Start, days.End.PlusDays(1));
        return reader.LoadCohorts(first, end);
    }

    /// <summary>The profiles of some days, and the backcasts of their season in the last three years that have any.</summary>
    public static async Task<Profiles> Profiles(Reader reader, DateInterval days, WholesaleSettings settings)
    {
        var season = new DateInterval(
            days.Start.PlusDays(-settings.SeasonDays - 1),
            days.End.PlusDays(settings.SeasonDays + 1)
        )
            .Select(day => day.Iso()[5..])
            .Append("02-29")
            .Distinct();
        var oldest = (await reader.LastBackcastDay() ?? days.Start).PlusYears(-3);
        return new(await reader.ProfilesFor(days, oldest, season), Block.IsHoliday, settings.SeasonDays);
    }

    public static async Task<Losses> Losses(Reader reader) => new(await reader.AllLossFactors());
}

/// <summary>Issues a forecast and keeps it, to be scored once the meters are read.</summary>
internal sealed class IssueForecast : Job
{
    public override string Name => "forecast";

    public override Permission Permission => Permission.ManageWholesale;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        if (!await book.Database.HasProfiles())
            return null;
        await ScaleFactors.Refresh(book, today, cancel);
        var (forecast, issued) = (await Forecasts.Make(book), book.Now);
        await book.Database.Transact(async transaction =>
        {
            // Issues are told apart and ordered by their instant, so a clock that stands still or steps back must not repeat one.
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
