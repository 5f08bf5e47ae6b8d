using Rep.Domain.Usage;

namespace Rep.Storage.Usage;

public static class UsageQueries
{
    /// <summary>
    /// Usage that waits at its service point or is held by its customer. Both halves are found by an index.
    /// </summary>
    internal static Sql Unbilled =>
        $"""
            SELECT id, esiid, account, start_date, end_date, quantity, received, standing
            FROM usages
            WHERE standing = 'waiting'
            UNION ALL
            SELECT id, esiid, account, start_date, end_date, quantity, received, standing
            FROM usages
            WHERE standing = 'passed'
                AND id IN (SELECT subject FROM work_items WHERE closed IS NULL AND grain_kind = 'customer')
            """;

    public static Task<LocalDate> StartOfUsage(this Reader reader, string id) =>
        reader.First<LocalDate>($"SELECT start_date FROM usages WHERE id = {id}");

    public static Task<List<(string Id, MeterUsage Usage)>> UsageAt(this Reader reader, IEnumerable<string> points) =>
        reader.Query<(string Id, MeterUsage Usage)>($"SELECT id, usage FROM usages WHERE esiid {Sql.In(points)}");

    public static Task<List<UsageRow>> PassedUsageOf(
        this Reader reader,
        EsiId esiid,
        AccountNumber account,
        LocalDate from,
        LocalDate to
    ) =>
        reader.Query<UsageRow>(
            $"""
            SELECT *
            FROM usages
            WHERE esiid = {esiid}
                AND account = {account}
                AND standing = 'passed'
                AND end_date > {from}
                AND start_date < {to}
            ORDER BY start_date
            """
        );

    public static Task<UsageRow?> UsageStartingOn(this Reader reader, string esiid, LocalDate startDate) =>
        reader.First<UsageRow>(
            $"SELECT * FROM usages WHERE esiid = {esiid} AND start_date = {startDate} AND standing <> 'void'"
        );

    public static Task<List<(EsiId Esiid, LocalDate Start, LocalDate End)>> PassedPeriodsAt(
        this Reader reader,
        IEnumerable<string> esiids
    ) =>
        reader.Query<(EsiId Esiid, LocalDate Start, LocalDate End)>(
            $"SELECT esiid, start_date, end_date FROM usages WHERE esiid {Sql.In(esiids)} AND standing = 'passed'"
        );

    public static Task<int> UncrossMeters(this Writer writer, string point, string other) =>
        writer.Execute(
            $"""
            DELETE FROM crossed_meters
            WHERE (esiid = {point} AND other = {other}) OR (esiid = {other} AND other = {point})
            """
        );

    public static Task<List<string>> EnteredUsageIdsAt(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<string>($"SELECT id FROM entered_usage WHERE esiid {Sql.In(esiids)}");

    public static Task<List<PriceDay>> PriceDays(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<PriceDay>($"SELECT * FROM prices WHERE id {Sql.In(ids)}");

    public static IAsyncEnumerable<UsageRow> AllUsage(this Reader reader) =>
        reader.Stream<UsageRow>($"SELECT * FROM usages ORDER BY esiid, start_date, id");

    public static Task<List<decimal>> UnbilledQuantities(this Reader reader) =>
        reader.Query<decimal>($"SELECT quantity FROM ({UsageQueries.Unbilled}) unbilled");

    public static Task<long> CountUsageSince(this Reader reader, LocalDate from) =>
        reader.First<long>($"SELECT count(*) FROM usages WHERE received >= {from}");

    public static Task<List<UsageFact>> UsageFactsAt(this Reader reader, IEnumerable<string> points) =>
        reader.Query<UsageFact>(
            $"""
            SELECT esiid, transaction_id, standing, start_date, end_date, quantity
            FROM usages
            WHERE esiid {Sql.In(points)}
            """
        );

    public static Task<long> CountUnbilledReceivedBy(this Reader reader, LocalDate until) =>
        reader.First<long>($"SELECT count(*) FROM ({UsageQueries.Unbilled}) unbilled WHERE received <= {until}");

    public static Task<List<UsageRow>> LatestUsageAt(this Reader reader, EsiId esiid, int limit) =>
        reader.Query<UsageRow>($"SELECT * FROM usages WHERE esiid = {esiid} ORDER BY end_date DESC LIMIT {limit}");

    public static Task<List<EnteredRow>> EnteredReadsAt(this Reader reader, EsiId esiid, EntryKind kind) =>
        reader.Query<EnteredRow>($"SELECT * FROM entered_usage WHERE esiid = {esiid} AND kind = {kind}");
}
