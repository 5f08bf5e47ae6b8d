using Rep.Domain.Payments;
using Rep.Storage.TakingOver;

namespace Rep.Storage.Payments;

public readonly record struct CashFigures(Money Today, Money Pending, Money InSuspense, Money RefundsDue);

public readonly record struct DebtAllocation(string Debt, CreditKind Kind, LocalDate Date, Money Amount);

public static class PaymentQueries
{
    public static Task<List<PaymentRow>> PaymentPageOf(
        this Reader reader,
        AccountNumber account,
        string after,
        int limit
    ) =>
        reader.Query<PaymentRow>(
            $"""
            SELECT *
            FROM payments
            WHERE account = {account} {(after == "" ? Sql.Empty : (Sql)$"AND date || id < {after}")}
            ORDER BY date || id DESC LIMIT {limit}
            """
        );

    public static Task<List<PaymentRow>> UnfiledDebits(this Reader reader, int limit) =>
        reader.Query<PaymentRow>(
            $"""
            SELECT *
            FROM payments p
            WHERE status = 'pending'
                AND source = {Sources.Bank}
                AND NOT EXISTS (SELECT 1 FROM bank_entries e WHERE e.subject = p.id)
            ORDER BY id LIMIT {limit}
            """
        );

    public static Task<List<RefundRow>> UnfiledRefunds(this Reader reader, int limit) =>
        reader.Query<RefundRow>(
            $"""
            SELECT *
            FROM refunds r
            WHERE method IS NOT NULL AND NOT EXISTS (SELECT 1 FROM bank_entries e WHERE e.subject = r.id)
            ORDER BY id LIMIT {limit}
            """
        );

    public static Task<List<PaymentRow>> PendingCardPayments(this Reader reader) =>
        reader.Query<PaymentRow>(
            $"SELECT * FROM payments WHERE status = 'pending' AND source = {Sources.Card} ORDER BY id"
        );

    public static Task<List<(string Id, Money Kept)>> KeptOfPayments(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<(string Id, Money Kept)>($"SELECT id, kept FROM payments WHERE id {Sql.In(ids)}");

    public static Task<PaymentRow?> PaymentOf(this Reader reader, string payment) =>
        reader.First<PaymentRow>($"SELECT * FROM payments WHERE id = {payment}");

    public static Task<List<(string Id, Money Amount)>> AmountsOfKnownPayments(
        this Reader reader,
        IEnumerable<string> keys
    ) =>
        reader.Query<(string Id, Money Amount)>(
            $"""
            SELECT id, amount FROM payments WHERE id {Sql.In(keys)}
            UNION ALL
            SELECT id, amount FROM past_payments WHERE id {Sql.In(keys)}
            """
        );

    /// <summary>The payment with a key, and those that came after it under the same reference.</summary>
    public static Task<List<PaymentRow>> PaymentsUnder(this Reader reader, string key) =>
        reader.Query<PaymentRow>(
            $"SELECT * FROM payments WHERE id = {key} OR {Conditions.StartsWith("id", key + "/")}"
        );

    public static Task<List<string>> FailedPaymentsAmong(this Reader reader, IEnumerable<string> keys) =>
        reader.Query<string>($"SELECT id FROM payments WHERE id {Sql.In(keys)} AND status = 'failed'");

    public static Task<List<PaymentRow>> SettledPaymentsSince(
        this Reader reader,
        IEnumerable<string> accounts,
        LocalDate since
    ) =>
        reader.Query<PaymentRow>(
            $"SELECT * FROM payments WHERE account {Sql.In(accounts)} AND date >= {since} AND status = 'settled'"
        );

    public static Task<List<long>> FilesOfPayments(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<long>($"SELECT DISTINCT file_id FROM payments WHERE id {Sql.In(ids)} AND file_id IS NOT NULL");

    public static Task<List<PaymentRow>> PaymentsThatMayBeCorrected(
        this Reader reader,
        IEnumerable<string> dates,
        IEnumerable<string> references,
        IEnumerable<long> sameFiles
    ) =>
        reader.Query<PaymentRow>(
            $"""
            SELECT * FROM payments WHERE date {Sql.In(dates)} AND kept > 0
                AND reference {Sql.In(references)}
                AND ((account IS NULL AND claimed IS NULL) OR file_id {Sql.In(sameFiles)})
            """
        );

    public static Task<long> CountUnsentPayments(this Reader reader) =>
        reader.First<long>(
            $"""
            SELECT count(*)
            FROM payments p
            WHERE status = 'pending'
                AND (
                    source <> {Sources.Bank}
                    OR trace IS NULL
                    OR EXISTS (
                        SELECT 1
                        FROM bank_entries e
                        JOIN bank_files f ON f.name = e.file
                        WHERE e.subject = p.id AND f.sent IS NULL
                    )
                )
            """
        );

    public static IAsyncEnumerable<PaymentRow> PaymentsInSuspense(this Reader reader) =>
        reader.Stream<PaymentRow>($"SELECT * FROM payments WHERE account IS NULL AND kept > 0 ORDER BY id");

    public static Task<List<DebtRow>> DebtsNamed(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<DebtRow>($"SELECT * FROM debts WHERE id {Sql.In(ids)}");

    public static Task<List<DebtAllocation>> AllocationsToDebts(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<DebtAllocation>(
            $"""
            SELECT debt, min(credit_kind), min(credit_date), sum(amount)
            FROM allocations
            WHERE debt {Sql.In(ids)}
            GROUP BY debt, credit
            HAVING sum(amount) <> 0
            """
        );

    public static Task<List<(string Id, Money Unpaid)>> UnpaidOfDebts(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<(string Id, Money Unpaid)>($"SELECT id, unpaid FROM debts WHERE id {Sql.In(ids)}");

    public static Task<List<PastBillPart>> PastBillsChangedForAgents(this Reader reader, LocalDate since) =>
        reader.Query<PastBillPart>(
            $"""
            SELECT e.agent, p.id, p.account, p.date, p.quantity, p.total, p.cancelled, e.paid AS paid_before, d.unpaid,
                (
                    SELECT coalesce(sum(amount), 0)
                    FROM allocations
                    WHERE debt = p.id AND credit_kind = {CreditKind.WriteOff}
                ) AS lost,
                (SELECT coalesce(max(date), p.date) FROM allocations WHERE debt = p.id) AS last_paid
            FROM past_bills p
            JOIN earnings e ON e.bill = p.id
            LEFT JOIN debts d ON d.id = p.id
            WHERE p.id IN (
                SELECT debt FROM allocations WHERE date >= {since}
                UNION
                SELECT id FROM past_bills WHERE cancelled >= {since}
            )
            """
        );

    public static Task<Tally?> PaymentTallySince(this Reader reader, LocalDate from) =>
        reader.First<Tally>(
            $"""
            SELECT count(*) AS count, coalesce(sum(amount), 0) AS amount
            FROM payments
            WHERE date >= {from} AND status = 'settled'
            """
        );

    public static Task<List<PaymentRow>> PaymentsOf(this Reader reader, AccountNumber account) =>
        reader.Query<PaymentRow>($"SELECT * FROM payments WHERE account = {account}");

    public static Task<List<PastPayment>> PastPaymentsOf(this Reader reader, AccountNumber account) =>
        reader.Query<PastPayment>($"SELECT * FROM past_payments WHERE account = {account}");

    public static Task<List<Adjustment>> PostedAdjustmentsOf(this Reader reader, AccountNumber account) =>
        reader.Query<Adjustment>($"SELECT * FROM adjustments WHERE account = {account} AND status = 'posted'");

    public static Task<List<RefundRow>> RefundsOf(this Reader reader, AccountNumber account) =>
        reader.Query<RefundRow>($"SELECT * FROM refunds WHERE account = {account}");

    /// <summary>What utilities kept of the charges that they bought, below zero, and what they took back.</summary>
    public static Task<List<(LocalDate Date, Money Amount)>> UtilitySettlementsOf(
        this Reader reader,
        AccountNumber account
    ) =>
        reader.Query<(LocalDate, Money)>(
            $"""
            WITH own AS ({DebtsOf(account)})
            SELECT credit_date, -sum(amount) FROM allocations
            WHERE debt IN (SELECT id FROM own) AND credit LIKE {UtilitySettled.Ids}
            GROUP BY credit, credit_date HAVING sum(amount) <> 0
            UNION ALL
            SELECT date, unpaid + (SELECT coalesce(sum(amount), 0) FROM allocations WHERE allocations.debt = own.id)
            FROM own WHERE id LIKE {UtilitySettled.Ids}
            """
        );

    public static Task<List<DebtRow>> FeesOf(this Reader reader, AccountNumber account) =>
        reader.Query<DebtRow>(
            $"""
            SELECT *
            FROM debts
            WHERE {Conditions.StartsWith("id", account + "-")} AND account = {account} AND kind IN ('late-fee', 'fee')
            """
        );

    public static Task<CashFigures> CashFigures(this Reader reader, LocalDate today) =>
        reader.First<CashFigures>(
            $"""
            SELECT (SELECT coalesce(sum(kept), 0) FROM payments WHERE date = {today}),
                (SELECT coalesce(sum(amount), 0) FROM payments WHERE status = 'pending'),
                (SELECT coalesce(sum(kept), 0) FROM payments WHERE account IS NULL),
                (SELECT coalesce(sum(refund_due), 0) FROM balances WHERE refund_due > 0)
            """
        );

    public static Task<bool> HasPayments(this Reader reader, AccountNumber account) =>
        reader.First<bool>($"SELECT TRUE FROM payments WHERE account = {account} LIMIT 1");

    public static Task<(string? Payer, Money Amount)> PayerAndAmountOf(this Reader reader, string payment) =>
        reader.First<(string? Payer, Money Amount)>($"SELECT payer, amount FROM payments WHERE id = {payment}");

    /// <summary>Paid or not. Each half has an index, and neither costs room for every bill.</summary>
    private static Sql DebtsOf(AccountNumber account) =>
        $"""
            SELECT * FROM debts WHERE {Conditions.StartsWith("id", account + "-")} AND account = {account}
            UNION ALL
            SELECT * FROM debts WHERE account = {account} AND substr(id, 1, length(account) + 1) <> account || '-'
            """;
}
