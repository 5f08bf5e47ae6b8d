using Rep.Domain.Reconciliation;

namespace Rep.Storage.Reconciliation;

public static class VarianceQueries
{
    public static IAsyncEnumerable<string> PointsToReconcile(this Reader reader, CancellationToken cancel) =>
        reader.Stream<string>(
            $"""
            SELECT esiid FROM service_points WHERE market = 'texas'
            UNION
            SELECT esiid FROM ercot_points WHERE esiid IS NOT NULL
            UNION
            SELECT esiid FROM variances
            UNION
            SELECT esiid FROM variance_exclusions ORDER BY 1
            """,
            cancel
        );

    public static Task<(long Count, Money Amount)> OpenVarianceTotals(this Reader reader) =>
        reader.First<(long Count, Money Amount)>(
            $"""
            SELECT count(*), coalesce(sum(amount), 0)
            FROM variances
            WHERE confirmed IS NULL AND state NOT IN ('closed', 'withdrawn')
            """
        );

    public static Task<long> CountVarianceExclusions(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM variance_exclusions");

    public static Task<long> CountOrderDifferences(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM order_differences");

    public static Task<List<Variance>> VariancesAt(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<Variance>($"SELECT * FROM variances WHERE esiid {Sql.In(esiids)}");

    public static Task<int> DeleteVarianceExclusions(this Writer writer, IEnumerable<string> esiids) =>
        writer.Execute($"DELETE FROM variance_exclusions WHERE esiid {Sql.In(esiids)}");

    public static Task<int> DeleteOrderDifferences(this Writer writer, IEnumerable<string> esiids) =>
        writer.Execute($"DELETE FROM order_differences WHERE esiid {Sql.In(esiids)}");

    public static Task<List<string>> OpenVarianceReasons(this Reader reader, string worklist, string missing) =>
        reader.Query<string>(
            $"""
            SELECT reason
            FROM work_items
            WHERE closed IS NULL AND worklist = {worklist} AND code = {missing}
            ORDER BY subject
            """
        );

    public static IAsyncEnumerable<Variance> UnclearedVariances(this Reader reader) =>
        reader.Stream<Variance>($"SELECT * FROM variances WHERE state <> 'cleared' ORDER BY amount DESC, esiid, start");

    public static Task<List<Variance>> VariancesInProgress(this Reader reader) =>
        reader.Query<Variance>(
            $"""
            SELECT *
            FROM variances
            WHERE state NOT IN ('found', 'waiting', 'cleared', 'withdrawn') AND (state <> 'closed' OR confirmed IS NULL)
            """
        );

    public static Task<List<Variance>> VariancesToFileBy(this Reader reader, LocalDate today, int fileBy) =>
        reader.Query<Variance>(
            $"""
            SELECT *
            FROM variances
            WHERE state = 'found' AND file_by >= {today} AND file_by <= {today.PlusDays(fileBy)}
            """
        );

    public static Task<Variance?> VarianceOf(this Reader reader, string id) =>
        reader.First<Variance>($"SELECT * FROM variances WHERE id = {id}");

    public static Task<List<Variance>> VariancesToInsert(this Reader reader) =>
        reader.Query<Variance>(
            $"SELECT * FROM variances WHERE state = 'new' AND issue IS NULL ORDER BY amount DESC, id"
        );

    public static Task<List<Variance>> VariancesNamed(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<Variance>($"SELECT * FROM variances WHERE id {Sql.In(ids)} ORDER BY amount DESC, id");

    public static Task<List<(VarianceState State, long Count, Money Amount)>> VarianceTotals(this Reader reader) =>
        reader.Query<(VarianceState State, long Count, Money Amount)>(
            $"SELECT state, count(*), sum(amount) FROM variances GROUP BY state"
        );

    public static Task<List<string>> ExtractWarnings(
        this Reader reader,
        string worklist,
        string missing,
        string stale
    ) =>
        reader.Query<string>(
            $"""
            SELECT DISTINCT reason
            FROM work_items
            WHERE closed IS NULL AND worklist = {worklist} AND code IN ({missing}, {stale}) LIMIT 5
            """
        );
}
