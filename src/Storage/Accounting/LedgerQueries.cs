using Rep.Domain.Billing;

namespace Rep.Storage.Accounting;

public readonly record struct LedgerBalance(string Ledger, Money Opening, Money Debits, Money Credits);

public static class LedgerQueries
{
    public static Task<List<(LocalDate Date, Money Taken, Money Given)>> DepositFlows(this Reader reader) =>
        reader.Query<(LocalDate Date, Money Taken, Money Given)>(
            $"""
            SELECT date,
                sum(CASE WHEN amount < 0 THEN -amount ELSE 0 END),
                sum(CASE WHEN amount > 0 THEN amount ELSE 0 END)
            FROM postings
            WHERE ledger = {Ledger.Deposits}
            GROUP BY date
            """
        );

    public static Task<List<LedgerBalance>> TrialBalance(this Reader reader, DateInterval days) =>
        reader.Query<LedgerBalance>(
            $"""
            SELECT ledger,
                sum(CASE WHEN date < {days.Start} THEN amount ELSE 0 END),
                sum(CASE WHEN date >= {days.Start} AND amount > 0 THEN amount ELSE 0 END),
                sum(CASE WHEN date >= {days.Start} AND amount < 0 THEN -amount ELSE 0 END)
            FROM postings
            WHERE date <= {days.End}
            GROUP BY ledger
            ORDER BY ledger
            """
        );

    public static Task<List<(LocalDate Date, string Account, Money Amount)>> DailyLedgerTotals(
        this Reader reader,
        IEnumerable<string> detailed,
        DateInterval days
    ) =>
        reader.Query<(LocalDate Date, string Account, Money Amount)>(
            $"""
            SELECT date, account, sum(amount)
            FROM (
                SELECT date,
                    CASE WHEN ledger {Sql.In(detailed)} THEN ledger || ':' || party ELSE ledger END AS account,
                    amount
                FROM postings
                WHERE date >= {days.Start} AND date <= {days.End}
            ) lines
            GROUP BY date, account
            HAVING sum(amount) <> 0
            ORDER BY date, account
            """
        );

    public static Task<Money> DebitsThrough(this Reader reader, LocalDate last) =>
        reader.First<Money>($"SELECT coalesce(sum(amount), 0) FROM postings WHERE date <= {last} AND amount > 0");

    public static Task<List<(string Ledger, Money Then, Money Now)>> LedgerTotals(this Reader reader, LocalDate last) =>
        reader.Query<(string Ledger, Money Then, Money Now)>(
            $"""
            SELECT ledger, sum(CASE WHEN date <= {last} THEN amount ELSE 0 END), sum(amount)
            FROM postings
            GROUP BY ledger
            """
        );

    public static Task<List<(LocalDate Date, string Party, Money Amount)>> DailyPostings(
        this Reader reader,
        string ledger,
        DateInterval days
    ) =>
        reader.Query<(LocalDate Date, string Party, Money Amount)>(
            $"""
            SELECT date, party, sum(amount)
            FROM postings
            WHERE ledger = {ledger} AND date >= {days.Start} AND date <= {days.End}
            GROUP BY date, party
            """
        );

    public static IAsyncEnumerable<PostingRow> AllPostings(this Reader reader) =>
        reader.Stream<PostingRow>($"SELECT * FROM postings ORDER BY date, entry, line");

    public static Task<LocalDate?> FirstPostingDate(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT min(date) FROM postings");

    /// <summary>Accruals, card fees and the bank's own items are dated back, so each of those may be new.</summary>
    public static IAsyncEnumerable<PostingRow> PostingsSince(this Reader reader, LocalDate? since) =>
        since is null
            ? reader.AllPostings()
            : reader.Stream<PostingRow>(
                $"""
                SELECT * FROM postings
                WHERE date >= {since} OR entry LIKE 'accrual-%' OR entry LIKE 'bank-%' OR entry LIKE 'card-fees-%'
                ORDER BY date, entry, line
                """
            );
}
