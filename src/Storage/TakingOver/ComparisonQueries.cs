namespace Rep.Storage.TakingOver;

public readonly record struct DifferenceTotal(string Kind, string Cause, long Count, Money Size);

public readonly record struct BalanceClue(
    string Account,
    string Cause,
    string What,
    Money Amount,
    int Rank,
    string Date
);

public static class ComparisonQueries
{
    public static Task<List<BalanceClue>> BalanceClues(this Reader reader, string kind, IEnumerable<string> accounts) =>
        reader.Query<BalanceClue>(
            $"""
            SELECT account, min(cause), 'the bills that were compared', sum(ours - theirs), 1, ''
            FROM differences
            WHERE kind = {kind} AND account {Sql.In(accounts)}
            GROUP BY account
            UNION ALL
            SELECT account, 'a payment', 'payment ' || reference, -kept, 2, date
            FROM payments
            WHERE account {Sql.In(accounts)}
            UNION ALL
            SELECT account, 'a late fee', 'the late fee ' || id, unpaid, 3, date
            FROM debts
            WHERE account {Sql.In(accounts)} AND unpaid > 0 AND kind = 'late-fee'
            UNION ALL
            SELECT account, 'bill missing there', 'bill ' || number, total, 4, date
            FROM bills
            WHERE account {Sql.In(accounts)} AND status = 'issued'
            UNION ALL
            SELECT account, 'an adjustment', 'adjustment ' || id, amount, 5, date
            FROM adjustments
            WHERE account {Sql.In(accounts)} AND status = 'posted'
            UNION ALL
            SELECT account, 'a payment',
                'the autopay that was withheld, whose payment has not been imported',
                amount, 2, date
            FROM withheld
            WHERE account {Sql.In(accounts)} AND kind = 'autopay'
            ORDER BY 5, 6 DESC
            """
        );

    public static Task<int> DeleteDifferences(this Writer writer, string kind) =>
        writer.Execute($"DELETE FROM differences WHERE kind = {kind}");

    public static Task<List<DisconnectionDay>> OurDisconnections(this Reader reader) =>
        reader.Query<DisconnectionDay>(
            $"""
            SELECT account, date FROM withheld WHERE kind = 'disconnect'
            UNION
            SELECT account, date
            FROM orders o
            WHERE kind = 'disconnect'
                AND EXISTS (SELECT 1 FROM outbound b WHERE b.reference = o.reference AND b.standing <> 'withdrawn')
            ORDER BY account, date
            """
        );

    public static Task<Difference?> DifferenceOf(this Reader reader, string kind, int number) =>
        reader.First<Difference>($"SELECT * FROM differences WHERE kind = {kind} AND number = {number}");

    public static Task<List<ComparisonRow>> AllComparisons(this Reader reader) =>
        reader.Query<ComparisonRow>($"SELECT * FROM comparisons ORDER BY kind");

    public static Task<List<DifferenceTotal>> DifferenceTotals(this Reader reader) =>
        reader.Query<DifferenceTotal>(
            $"""
            SELECT kind, cause, count(*), sum(abs(ours - theirs))
            FROM differences
            GROUP BY kind, cause
            ORDER BY 4 DESC, 3 DESC, 2
            """
        );
}
