using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Operations.Wholesale;

/// <summary>Keeps each point's latest scale factor. It reads what billing has stored, and adds nothing to billing's way.</summary>
internal static class ScaleFactors
{
    private const int SliceSize = 4000;

    /// <summary>Usage <c>u</c> that has passed its checks, though it may still wait for its invoice.</summary>
    public static Sql Accepted =>
        $"""
            u.start_date < u.end_date AND u.usage NOT LIKE '%"bulkAdjustment":true%' AND (u.standing = 'passed' OR (u.standing = 'waiting' AND NOT EXISTS (
                SELECT 1 FROM work_items w WHERE w.esiid = u.esiid AND w.transaction_id = u.transaction_id AND w.closed IS NULL AND w.code <> 'unmatched-usage')))
            """;

    public static async Task<BackcastTotals> Totals(Reader reader) =>
        new(
            await reader.Query<(string, LocalDate, double)>(
                $"SELECT profile, day, total FROM profiles WHERE NOT forecast"
            )
        );

    /// <summary>Brings the factors up to date, unless nothing has happened to the book since they last were.</summary>
    public static async Task Refresh(Book book, LocalDate today, CancellationToken cancel = default)
    {
        var database = book.Database;
        await using var only = await database.Lock("scale-factors", cancel);
        var mark =
            $"{today.Iso()} {await database.First<string>($"SELECT id FROM audit WHERE action <> 'RunJob' ORDER BY at DESC LIMIT 1")}";
        var quiet = !await database.First<bool>($"SELECT EXISTS (SELECT 1 FROM messages WHERE NOT parked)");
        if (mark == await database.First<string>($"SELECT mark FROM scale_runs"))
            return;

        var (totals, lastBackcast) = (
            await Totals(database),
            await database.First<LocalDate?>($"SELECT max(day) FROM profiles WHERE NOT forecast")
        );
        await foreach (
            var points in database
                .Stream<Point>(
                    $"SELECT esiid, tdsp, load_profile, load_zone, loss_code FROM service_points WHERE market = 'texas' ORDER BY esiid",
                    cancel
                )
                .Chunk(SliceSize)
        )
        {
            var stored = await database.Query<ScaleFactor>(
                $"SELECT * FROM scale_factors WHERE esiid {Sql.In(points.Select(p => p.Esiid))}"
            );
            if (
                (await Work(database, points, totals, today, lastBackcast?.PlusDays(1))).Except(stored).ToList() is
                { Count: > 0 } changed
            )
                await database.Write(changed);
        }

        if (quiet)
            await database.Write(new ScaleRun(1, mark));
    }

    private static async Task<List<ScaleFactor>> Work(
        Reader reader,
        Point[] points,
        BackcastTotals totals,
        LocalDate today,
        LocalDate? backcastEnds
    )
    {
        var ids = Sql.In(points.Select(p => p.Esiid));
        var traits = (
            await reader.Query<(string Esiid, LocalDate Start, string? Profile, string? LossCode)>(
                $"""
                SELECT p.esiid, s.start_date, s.profile_code, s.loss_code FROM ercot_points p JOIN ercot_services s ON s.uid = p.id WHERE p.esiid {ids} AND s.start_date <= {today}
                """
            )
        ).OrderByDescending(row => row.Start).ToLookup(row => row.Esiid);
        var usage = (
            await reader.Query<(string Esiid, LocalDate Start, LocalDate End, double Kwh)>(
                $"""
                SELECT esiid, start_date, end_date, quantity FROM (
                    SELECT u.esiid, u.start_date, u.end_date, u.quantity, row_number() OVER (PARTITION BY u.esiid ORDER BY u.end_date DESC) AS age
                    FROM usages u WHERE u.esiid {ids} AND u.end_date <= {backcastEnds
                    ?? today} AND {Accepted}) AS periods
                WHERE age <= 3
                """
            )
        ).ToLookup(row => row.Esiid, row => (row.Start, row.End, row.Kwh));
        var withHistory = (
            await reader.Query<string>($"SELECT esiid FROM transactions WHERE esiid {ids} AND kind = '867_02'")
        ).ToHashSet();

        var factors = new List<ScaleFactor>();
        foreach (var point in points)
        {
            // ERCOT settles on its own record of the traits, so that goes before ours.
            var ercot = traits[point.Esiid].FirstOrDefault();
            var profile = ProfileRow.NameIn(ercot.Profile ?? point.LoadProfile);
            double? Latest(IEnumerable<(LocalDate Start, LocalDate End, double Kwh)> periods) =>
                periods
                    .Where(p => p.Kwh >= 0)
                    .OrderByDescending(p => p.End)
                    .Select(p => totals.Factor(profile!, p.Start, p.End, p.Kwh))
                    .FirstOrDefault(factor => factor is not null);

            var (factor, basis) = profile is null
                ? (null, FactorBasis.NoProfile)
                : (Latest(usage[point.Esiid]), FactorBasis.Usage);
            if (profile is not null && factor is null)
            {
                var past = withHistory.Contains(point.Esiid)
                    ? (await reader.StateOf<ServicePoint>(point.Esiid))?.Past ?? []
                    : [];
                factor = Latest(past.Where(p => p.Service == 0).Select(p => (p.Start, p.End, (double)p.Quantity)));
                basis = factor is null ? FactorBasis.GroupAverage : FactorBasis.History;
            }

            var zone = point.LoadZone is { } named ? PriceDay.PointOf(named) : ScaleFactor.NoZone;
            factors.Add(
                new(
                    point.Esiid,
                    profile,
                    zone,
                    point.Tdsp,
                    ercot.LossCode ?? point.LossCode?.ToUpperInvariant(),
                    factor is { } own ? (long)Math.Round(own * ScaleFactor.One) : null,
                    basis
                )
            );
        }

        return factors;
    }

    private sealed record Point(string Esiid, string Tdsp, string? LoadProfile, string? LoadZone, string? LossCode);

    [Table("scale_runs", Write.Upsert)]
    private sealed record ScaleRun(int Id, string Mark) : Row;
}
