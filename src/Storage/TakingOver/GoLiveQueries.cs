using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Storage.Collections;
using Rep.Storage.Payments;

namespace Rep.Storage.TakingOver;

public static class GoLiveQueries
{
    public static Task<OurTotals?> OurClosingTotals(this Reader reader, LocalDate today) =>
        reader.First<OurTotals>(
            $"""
            SELECT (SELECT count(*) FROM customers) AS accounts,
                s."current" - (SELECT coalesce(sum(credit), 0) FROM balances) AS "current",
                post_current, over30, over60, over90, over120,
                (SELECT coalesce(sum(deposit), 0) FROM balances) AS deposits,
                (SELECT coalesce(sum(amount), 0) FROM ({InvoiceQueries.Owed}) payable) AS owed_to_tdsps,
                (SELECT coalesce(sum(balance), 0) FROM agents) AS owed_to_agents,
                (
                    SELECT coalesce(
                        max(CASE WHEN next_control > next_group THEN next_control ELSE next_group END), 1
                    ) - 1
                    FROM partners
                ) AS control_number
            FROM (SELECT {AgingQueries.Sums(today)} FROM debts WHERE unpaid > 0) s
            """
        );

    public static Task<List<string>> GroupsAnsweredForOldSystem(this Reader reader) =>
        reader.Query<string>($"SELECT subject FROM work_items WHERE code = 'unknown-group'");

    public static Task<bool> IsStillAtWork(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM messages WHERE NOT parked AND sender <> 'catalogue')");

    public static Task<int> MarkLive(this Writer writer, Instant now) =>
        writer.Execute($"UPDATE book SET went_live = {now}");

    public static Task<List<(string Esiid, string Reference)>> QueuedOrders(this Reader reader) =>
        reader.Query<(string Esiid, string Reference)>(
            $"SELECT esiid, reference FROM outbound WHERE standing = 'queued' AND is_order"
        );

    public static Task<int> LiftShadow(this Transaction transaction, long cause) =>
        transaction.SendToAll<ShadowLifted>(
            $"""
            SELECT 'customer' AS kind, account AS key FROM treatments WHERE step <> 'none'
            UNION
            SELECT 'customer', account FROM orders WHERE kind = 'reconnect'
            UNION
            SELECT 'customer', account FROM letters WHERE kind = 'drop-notice'
            UNION
            SELECT 'customer', account FROM withheld WHERE kind = 'write-off'
            """,
            "go-live",
            cause
        );

    public static Task<List<RefundRow>> AllUnfiledRefunds(this Reader reader) =>
        reader.Query<RefundRow>(
            $"""
            SELECT *
            FROM refunds r
            WHERE method IS NOT NULL AND NOT EXISTS (SELECT 1 FROM bank_entries e WHERE e.subject = r.id)
            """
        );

    /// <summary>Nothing that was queued in shadow is ever sent.</summary>
    public static async Task WithdrawAllQueued(this Transaction transaction, LocalDate today)
    {
        Sql[] withdrawals =
        [
            $"UPDATE outbound SET standing = 'withdrawn', note = 'Queued in shadow' WHERE standing = 'queued'",
            $"UPDATE outbound_files SET standing = 'abandoned' WHERE standing = 'sealed'",
            $"UPDATE deliveries SET sent = {today}, batch = {Shadow.Mark} WHERE sent IS NULL",
            $"UPDATE calls SET withdrawn = {today} WHERE withdrawn IS NULL AND made IS NULL",
            $"UPDATE agency_referrals SET file = {Shadow.Mark} WHERE file IS NULL",
            $"UPDATE payouts SET file = {Shadow.Mark} WHERE bank IS NOT NULL AND file IS NULL",
            $"UPDATE alerts SET mailed = TRUE, posted = TRUE",
        ];
        foreach (var withdrawal in withdrawals)
            await transaction.Execute(withdrawal);
    }
}
