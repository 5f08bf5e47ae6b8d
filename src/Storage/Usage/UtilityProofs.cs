namespace Rep.Storage.Usage;

internal sealed class UtilityProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Every utility account's usage and invoice was applied or is a work item",
                $"""
                SELECT kind || ' ' || reference
                FROM transactions t
                WHERE id IN (
                    SELECT id FROM transactions WHERE kind IN ('867MU', '810NY') AND reference NOT LIKE '% cancel'
                    EXCEPT
                    SELECT transaction_id FROM usages
                    EXCEPT
                    SELECT transaction_id FROM invoices
                    EXCEPT
                    SELECT transaction_id FROM work_items
                )
                    AND NOT EXISTS (SELECT 1 FROM messages m WHERE m.key = t.esiid)
                """
            ),
            new(
                "No utility account has had a disconnect or its notice",
                $"""
                SELECT o.reference
                FROM utility_accounts u
                JOIN orders o ON o.esiid = u.esiid
                WHERE o.kind = 'disconnect' AND o.status <> 'rejected'
                UNION
                SELECT l.id
                FROM letters l
                WHERE l.kind = 'disconnect-notice'
                    AND NOT EXISTS (
                        SELECT 1
                        FROM services s
                        WHERE s.account = l.account
                            AND NOT EXISTS (SELECT 1 FROM utility_accounts u WHERE u.esiid = s.esiid)
                    )
                    AND EXISTS (SELECT 1 FROM services s WHERE s.account = l.account)
                """
            ),
        ];
}
