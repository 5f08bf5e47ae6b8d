namespace Rep.Storage.Market;

public static class TransactionQueries
{
    /// <summary>A transaction's id is its file's id times this, plus its place in the file.</summary>
    public const long MaxInFile = 100_000_000;

    public static Task<List<TransactionRow>> TransactionsByReference(
        this Reader reader,
        IEnumerable<string> references
    ) => reader.Query<TransactionRow>($"SELECT * FROM transactions WHERE reference {Sql.In(references)}");

    public static Task<TransactionRow?> TransactionOf(this Reader reader, long id) =>
        reader.First<TransactionRow>($"SELECT * FROM transactions WHERE id = {id}");

    public static Task<List<(long Id, string Sender, string Kind)>> SendersOfTransactions(
        this Reader reader,
        IEnumerable<long> ids
    ) =>
        reader.Query<(long Id, string Sender, string Kind)>(
            $"SELECT id, sender, kind FROM transactions WHERE id {Sql.In(ids)} ORDER BY sender, kind, id"
        );

    public static Task<List<string>> PointsWithHistory(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<string>($"SELECT esiid FROM transactions WHERE esiid {Sql.In(ids)} AND kind = '867_02'");

    public static Task<List<(string Partner, LocalDate LastHeard)>> SilentPartners(
        this Reader reader,
        LocalDate since,
        LocalDate until
    ) =>
        reader.Query<(string Partner, LocalDate LastHeard)>(
            $"""
            SELECT sender, max(received)
            FROM (
                SELECT received,
                    (
                        SELECT t.sender
                        FROM transactions t
                        WHERE t.id > f.id * {TransactionQueries.MaxInFile}
                            AND t.id < (f.id + 1) * {TransactionQueries.MaxInFile}
                        ORDER BY t.id LIMIT 1
                    ) AS sender
                FROM files f
                WHERE received >= {since}
            ) heard
            WHERE sender IS NOT NULL
            GROUP BY sender
            HAVING max(received) < {until} AND count(DISTINCT received) >= 20
            """
        );
}
