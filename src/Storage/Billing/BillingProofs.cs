using Rep.Domain.Billing;

namespace Rep.Storage.Billing;

internal sealed class BillingProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new("Every ledger entry balances", $"SELECT entry FROM postings GROUP BY entry HAVING sum(amount) <> 0"),
            new(
                "Every balance equals the customer's postings",
                Differ(
                    $"SELECT account, balance FROM balances",
                    $"SELECT party, amount FROM postings WHERE ledger = {Ledger.Receivable}"
                )
            ),
            new(
                "Every balance equals the customer's aging bins",
                Differ(
                    $"SELECT account, balance + credit FROM balances",
                    $"SELECT account, unpaid FROM debts WHERE unpaid > 0"
                )
            ),
            new(
                "Every deposit equals the customer's postings",
                Differ(
                    $"SELECT account, deposit FROM balances",
                    $"SELECT party, -amount FROM postings WHERE ledger = {Ledger.Deposits}"
                )
            ),
            new(
                "Every bill is the sum of its lines",
                Differ($"SELECT number, total FROM bills", $"SELECT l.bill, l.amount FROM {BillLines.OfBills($"TRUE")}")
            ),
            new(
                "Taxes payable are the taxes on standing bills",
                Differ(
                    $"SELECT 'tax', taxes FROM bills WHERE status = 'issued'",
                    $"""
                    SELECT 'tax', -amount
                    FROM postings
                    WHERE ledger = {Ledger.TaxesPayable} AND party <> {Domain.TakingOver.PastBill.Party}
                    """
                )
            ),
            new(
                "Every billing is of standing usage, on a standing bill",
                $"""
                SELECT g.id
                FROM billings g
                LEFT JOIN usages u ON u.id = g.id
                LEFT JOIN bills b ON b.number = g.bill
                WHERE (g.bill IS NOT NULL AND coalesce(b.status, '') <> 'issued')
                    OR (u.standing <> 'passed' AND NOT {Pending($"g.account")})
                """
            ),
            new(
                "Every standing bill has a billing",
                $"SELECT number FROM bills WHERE status = 'issued' EXCEPT SELECT bill FROM billings"
            ),
            new(
                "Every usage is billed once, held, waiting for a date, or void",
                $"""
                SELECT u.id
                FROM usages u
                WHERE CASE u.standing
                    WHEN 'passed' THEN NOT EXISTS (SELECT 1 FROM billings g WHERE g.id = u.id)
                        AND NOT {Accounted($"u.account", "customer")}
                    WHEN 'waiting' THEN NOT {Accounted($"u.esiid", "point")}
                    ELSE FALSE END
                """
            ),
            new(
                "Every transaction was applied or is a work item",
                $"""
                SELECT kind || ' ' || reference
                FROM transactions t
                WHERE id IN (
                    SELECT id
                    FROM transactions
                    WHERE outcome <> 'applied' OR (kind IN ('867_03', '810_02') AND reference NOT LIKE '% cancel')
                    EXCEPT
                    SELECT transaction_id FROM usages
                    EXCEPT
                    SELECT transaction_id FROM invoices
                    EXCEPT
                    SELECT transaction_id FROM work_items
                )
                    AND NOT {Pending($"t.esiid")}
                """
            ),
        ];

    private static Sql Pending(Sql key) => $"EXISTS (SELECT 1 FROM messages m WHERE m.key = {key})";

    private static Sql Accounted(Sql key, string kind) =>
        $"""
            (
                EXISTS (
                    SELECT 1
                    FROM work_items w
                    WHERE w.esiid = u.esiid AND w.transaction_id = u.transaction_id AND w.closed IS NULL
                )
                OR {Pending(key)}
                OR EXISTS (
                    SELECT 1
                    FROM states s
                    WHERE s.key = {key}
                        AND s.kind = {kind}
                        AND s.due IS NOT NULL
                        AND s.state LIKE '%"reference":"' || replace(
                            substr(u.id, length(u.esiid) + 2), '\', '%'
                        ) || '"%'
                )
            )
            """;
}
