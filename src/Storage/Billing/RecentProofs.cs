using Rep.Domain.Billing;
using Rep.Storage.Accounting;
using Rep.Storage.Market;

namespace Rep.Storage.Billing;

/// <summary>
/// Proves what has been written since a day, and ties it to that day's totals. It reads no older history.
/// </summary>
internal sealed class RecentProofs(ProvedDay proved) : Proofs
{
    /// <summary>The accounts and points that have had a posting or a market transaction.</summary>
    public Sql Touched => $"{Accounts} UNION SELECT t.esiid {Transactions} AND t.esiid IS NOT NULL";

    private Sql Accounts => $"SELECT party FROM postings WHERE date >= {proved.Since} AND ledger = {Ledger.Receivable}";

    /// <summary>As <c>t</c>.</summary>
    private Sql Transactions =>
        $"""
            FROM files f
            JOIN transactions t
                ON t.id > f.id * {TransactionQueries.MaxInFile} AND t.id < (f.id + 1) * {TransactionQueries.MaxInFile}
            WHERE f.received >= {proved.Since}
            """;

    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Every ledger entry balances",
                $"SELECT entry FROM postings WHERE date >= {proved.Since} GROUP BY entry HAVING sum(amount) <> 0"
            ),
            new(
                "The customers' balances add up to the ledger",
                Differ(
                    $"SELECT 'receivable', balance FROM balances",
                    LedgerOf("receivable", Ledger.Receivable, proved.Receivable)
                )
            ),
            new(
                "The customers' deposits add up to the ledger",
                Differ(
                    $"SELECT 'deposits', -deposit FROM balances",
                    LedgerOf("deposits", Ledger.Deposits, proved.Deposits)
                )
            ),
            new(
                "Every balance equals the customer's aging bins",
                Differ(
                    $"SELECT account, balance + credit FROM balances WHERE account IN ({Accounts})",
                    $"SELECT account, unpaid FROM debts WHERE unpaid > 0 AND account IN ({Accounts})"
                )
            ),
            new(
                "Every bill is the sum of its lines",
                Differ(
                    $"SELECT number, total FROM bills WHERE date >= {proved.Since}",
                    $"""
                    SELECT l.bill, l.amount FROM {BillLines.OfBills($"b.date >= {proved.Since}")}
                    WHERE l.date >= {proved.Since}
                    """
                )
            ),
            new(
                "Every transaction was applied or is a work item",
                $"""
                SELECT t.kind || ' ' || t.reference {Transactions}
                    AND t.outcome = 'applied' AND t.kind IN ('867_03', '810_02') AND t.reference NOT LIKE '% cancel'
                    AND NOT EXISTS (SELECT 1 FROM usages u WHERE u.esiid = t.esiid AND u.transaction_id = t.id)
                    AND NOT EXISTS (SELECT 1 FROM invoices i WHERE i.esiid = t.esiid AND i.transaction_id = t.id)
                    AND NOT EXISTS (SELECT 1 FROM work_items w WHERE w.esiid = t.esiid AND w.transaction_id = t.id)
                    AND NOT EXISTS (SELECT 1 FROM messages m WHERE m.key = t.esiid)
                """
            ),
            new(
                "Every disconnection left with its guards passed",
                $"""
                SELECT b.reference FROM disconnections d JOIN outbound b ON b.reference = d.reference
                WHERE d.date >= {proved.Since} AND b.guarded AND b.standing IN ('sent', 'accepted')
                    AND b.reference NOT IN (SELECT reference FROM guard_checks WHERE stage = 'leaving' AND passed)
                """
            ),
        ];

    private Sql LedgerOf(string name, string ledger, Money before) =>
        $"""
            SELECT {name}, {before}
            UNION ALL SELECT {name}, amount FROM postings WHERE date >= {proved.Since} AND ledger = {ledger}
            """;
}
