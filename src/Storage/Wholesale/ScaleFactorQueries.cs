using Rep.Domain.Wholesale;

namespace Rep.Storage.Wholesale;

public readonly record struct RecentPeriod(string Esiid, LocalDate Start, LocalDate End, double Kwh);

public readonly record struct ErcotProfile(string Esiid, LocalDate Start, string? Profile, string? LossCode);

public static class ScaleFactorQueries
{
    /// <summary>Usage <c>u</c> that has passed its checks, though it may still wait for its invoice.</summary>
    internal static Sql Accepted =>
        $"""
            u.start_date < u.end_date
                AND u.usage NOT LIKE '%"bulkAdjustment":true%'
                AND (
                    u.standing = 'passed'
                    OR (
                        u.standing = 'waiting'
                        AND NOT EXISTS (
                            SELECT 1
                            FROM work_items w
                            WHERE w.esiid = u.esiid
                                AND w.transaction_id = u.transaction_id
                                AND w.closed IS NULL
                                AND w.code <> 'unmatched-usage'
                        )
                    )
                )
            """;

    public static Task<string?> LastScaleRun(this Reader reader) =>
        reader.First<string>($"SELECT mark FROM scale_runs");

    public static IAsyncEnumerable<ProfiledPoint> PointsToScale(this Reader reader, CancellationToken cancel) =>
        reader.Stream<ProfiledPoint>(
            $"""
            SELECT esiid, tdsp, load_profile, load_zone, loss_code
            FROM service_points
            WHERE market = 'texas'
            ORDER BY esiid
            """,
            cancel
        );

    public static Task<List<ScaleFactor>> ScaleFactorsOf(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<ScaleFactor>($"SELECT * FROM scale_factors WHERE esiid {Sql.In(esiids)}");

    public static Task<List<ErcotProfile>> ErcotProfilesAt(
        this Reader reader,
        IEnumerable<string> ids,
        LocalDate today
    ) =>
        reader.Query<ErcotProfile>(
            $"""
            SELECT p.esiid, s.start_date, s.profile_code, s.loss_code
            FROM ercot_points p
            JOIN ercot_services s ON s.uid = p.id
            WHERE p.esiid {Sql.In(ids)} AND s.start_date <= {today}
            """
        );

    public static Task<List<RecentPeriod>> RecentPeriodsAt(
        this Reader reader,
        IEnumerable<string> ids,
        LocalDate until
    ) =>
        reader.Query<RecentPeriod>(
            $"""
            SELECT esiid, start_date, end_date, quantity
            FROM (
                SELECT u.esiid, u.start_date, u.end_date, u.quantity,
                    row_number() OVER (PARTITION BY u.esiid ORDER BY u.end_date DESC) AS age
                FROM usages u
                WHERE u.esiid {Sql.In(ids)} AND u.end_date <= {until} AND {ScaleFactorQueries.Accepted}
            ) AS periods
            WHERE age <= 3
            """
        );

    public static Task<long> CountPointsWithNoProfile(this Reader reader, LocalDate today) =>
        reader.First<long>(
            $"""
            SELECT count(*)
            FROM scale_factors f
            WHERE (profile IS NULL OR profile NOT IN (SELECT profile FROM profiles))
                AND EXISTS (
                    SELECT 1
                    FROM services s
                    WHERE s.esiid = f.esiid AND s.status <> 'R' AND (s.end_date IS NULL OR s.end_date > {today})
                )
            """
        );

    public static IAsyncEnumerable<ScaleFactor> AllScaleFactors(this Reader reader) =>
        reader.Stream<ScaleFactor>($"SELECT * FROM scale_factors ORDER BY esiid");
}
