namespace Rep.Storage.Accounting;

internal sealed class ClosingProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new(
                "The ledger of closed months is as it was closed",
                $"""
                SELECT 'to ' || last_day
                FROM (SELECT * FROM closed_months ORDER BY last_day DESC LIMIT 1) m
                WHERE debits <> (
                    SELECT coalesce(sum(amount), 0) FROM postings p WHERE p.date <= m.last_day AND p.amount > 0
                )
                """
            ),
        ];
}
