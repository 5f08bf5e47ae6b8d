namespace Rep.Storage.Market;

internal sealed class MarketProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Every queued order has a transaction on its way",
                $"""
                SELECT reference
                FROM orders o
                WHERE status = 'queued' AND NOT EXISTS (SELECT 1 FROM outbound b WHERE b.reference = o.reference)
                """
            ),
            new(
                "Every transaction that was sent is in a stored file",
                $"""
                SELECT b.id FROM outbound b LEFT JOIN outbound_files f ON f.name = b.file
                WHERE b.standing = 'sent' AND NOT EXISTS (SELECT 1 FROM file_chunks c WHERE c.hash = f.hash)
                """
            ),
            new(
                "Every disconnection that left was cleared by its customer",
                $"SELECT id FROM outbound WHERE guarded AND file IS NOT NULL AND clearance IS NULL"
            ),
        ];
}
