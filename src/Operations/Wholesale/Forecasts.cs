using Rep.Domain.Wholesale;
using Rep.Operations.Work;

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
        if (
            await book.Database.First<ForecastIssue>($"SELECT * FROM forecast_issues ORDER BY id DESC LIMIT 1")
            is not { } issue
        )
            return null;
        var days = await book.Database.Query<IssuedDay>(
            $"SELECT * FROM forecast_days WHERE issue = {issue.Id} ORDER BY zone, day"
        );
        return (issue.Date, new Forecast(days.ConvertAll(day => day.Load()), issue.Coverage));
    }

    /// <summary>The points served on any of some days, with their starts and ends cut to those days.</summary>
    public static Task<List<Cohort>> Cohorts(Reader reader, DateInterval days)
    {
        var (first, end) = (days.Start, days.End.PlusDays(1));
        return reader.Query<Cohort>(
            $"""
            SELECT f.profile, f.zone, f.tdsp, f.loss_code,
                CASE WHEN s.start_date > {first} THEN s.start_date ELSE {first} END AS start, CASE WHEN s.end_date < {end} THEN s.end_date ELSE {end} END AS "end",
                count(*) AS points, count(f.factor) AS scaled, coalesce(sum(f.factor), 0) / 1000000000.0 AS factors
            FROM services s JOIN scale_factors f ON f.esiid = s.esiid
            WHERE s.status <> 'R' AND s.start_date < {end} AND (s.end_date IS NULL OR (s.end_date > {first} AND s.end_date > s.start_date))
            GROUP BY 1, 2, 3, 4, 5, 6
            """
        );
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
        var oldest = (
            await reader.First<LocalDate?>($"SELECT max(day) FROM profiles WHERE NOT forecast") ?? days.Start
        ).PlusYears(-3);
        return new(
            await reader.Query<ProfileRow>(
                $"""
                SELECT * FROM profiles WHERE profile IN (SELECT profile FROM scale_factors)
                AND (day BETWEEN {days.Start} AND {days.End} OR (NOT forecast AND day > {oldest} AND substr(day, 6) {Sql.In(
                    season
                )}))
                """
            ),
            Block.IsHoliday,
            settings.SeasonDays
        );
    }

    public static async Task<Losses> Losses(Reader reader) =>
        new(await reader.Query<LossRow>($"SELECT * FROM loss_factors"));
}

/// <summary>Issues a forecast and keeps it, to be scored once the meters are read.</summary>
internal sealed class IssueForecast : Job
{
    public override string Name => "forecast";

    public override Permission Permission => Permission.ManageWholesale;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        if (!await book.Database.First<bool>($"SELECT EXISTS (SELECT 1 FROM profiles)"))
            return null;
        await ScaleFactors.Refresh(book, today, cancel);
        var (forecast, issued) = (await Forecasts.Make(book), book.Now);
        await book.Database.Transact(async transaction =>
        {
            // Issues are told apart and ordered by their instant, so a clock that stands still or steps back must not repeat one.
            if (await transaction.First<Instant?>($"SELECT max(id) FROM forecast_issues") is { } last)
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
