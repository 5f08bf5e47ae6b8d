using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Storage.Imports;
using Rep.Storage.Market;
using Rep.Storage.Payments;

namespace Rep.Storage.Billing;

/// <summary>
/// Ties the rows of each table to the states, rows and postings that they belong with, so that none can go unnoticed.
/// </summary>
internal sealed class RecordProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Every account, service point, payment and agent has its state",
                $"""
                {WithNoState(
                    $"SELECT account FROM customers UNION SELECT account FROM balances UNION SELECT account FROM dues",
                    "customer"
                )}
                UNION ALL {WithNoState($"SELECT esiid FROM services", "point")}
                UNION ALL {WithNoState($"SELECT id FROM payments", "payment")}
                UNION ALL {WithNoState($"SELECT agent FROM agents", "agent")}
                """
            ),
            new(
                "Every bill has its debt, and every line its bill",
                $"""
                SELECT number
                FROM bills b
                WHERE total > 0
                    AND bill NOT LIKE '%"setAside":%'
                    AND NOT EXISTS (SELECT 1 FROM debts WHERE id IN (b.number, b.number || '-own'))
                UNION ALL
                SELECT DISTINCT bill FROM bill_lines l WHERE NOT EXISTS (SELECT 1 FROM bills WHERE number = l.bill)
                """
            ),
            new(
                "What is paid of every debt equals its allocations",
                Differ(
                    $"""
                    SELECT id, CAST(round(100 * coalesce(CAST(json(debt) ->> 'paid' AS numeric), 0)) AS bigint)
                    FROM debts
                    """,
                    $"SELECT debt, amount FROM allocations"
                )
            ),
            new(
                "No payment pays more than it brought, or on another account",
                $"""
                SELECT p.id
                FROM payments p
                JOIN (
                    SELECT credit, account, sum(amount) AS used FROM allocations GROUP BY credit, account
                ) a ON a.credit = p.id
                WHERE used > CASE WHEN a.account = p.account THEN p.kept ELSE 0 END
                    AND NOT EXISTS (SELECT 1 FROM messages m WHERE m.key = a.account)
                """
            ),
            new(
                "Revenue equals the lines of standing bills",
                Differ(
                    $"""
                    SELECT l.kind, l.amount
                    FROM {BillLines.OfBills($"b.status = 'issued'")}
                    WHERE l.kind NOT IN ('tax', 'bank')
                    """,
                    $"""
                    SELECT party, -amount
                    FROM postings
                    WHERE ledger = {Ledger.Revenue}
                        AND party {Sql.In(Enum.GetValues<LineKind>().Select(kind => kind.Word()))}
                    """
                )
            ),
            new(
                "Export banks equal their postings",
                Differ(
                    $"SELECT 'banks', balance FROM export_banks",
                    $"SELECT 'banks', -amount FROM postings WHERE ledger = {Ledger.ExportBanks}"
                )
            ),
            new(
                "Refunds equal their postings",
                Differ(
                    $"SELECT 'refunds', amount FROM refunds WHERE returned IS NULL",
                    $"""
                    SELECT 'refunds', -amount
                    FROM postings
                    WHERE ledger = {Ledger.Cash} AND party = {CashLedger.Refunds}
                    """
                )
            ),
            new(
                "Adjustments equal their postings",
                Differ(
                    $"SELECT reason, amount FROM adjustments WHERE status = 'posted'",
                    $"SELECT party, -amount FROM postings WHERE ledger = {CashLedger.Adjustments}"
                )
            ),
            new(
                "Bad debt equals what is with the collection agency",
                Differ(
                    $"SELECT 'bad debt', CASE kind WHEN 'placed' THEN amount ELSE -amount END FROM agency_referrals",
                    $"SELECT 'bad debt', amount FROM postings WHERE ledger = {Ledger.BadDebt}"
                )
            ),
            new(
                "What is owed to wires companies equals its postings",
                Differ(
                    $"SELECT 'delivery', amount FROM ({InvoiceQueries.OnTheLedger}) AS payable",
                    $"SELECT 'delivery', -amount FROM postings WHERE ledger = {Ledger.DeliveryPayable}"
                )
            ),
            new(
                "Every letter, and every bill that no utility sends, is in the post",
                $"""
                SELECT id FROM letters l
                WHERE NOT EXISTS (SELECT 1 FROM deliveries WHERE document = l.id)
                UNION ALL
                SELECT number
                FROM bills b
                WHERE NOT EXISTS (SELECT 1 FROM deliveries WHERE document = b.number)
                    AND bill NOT LIKE '%"billModel":"%-ready"%'
                    AND number NOT IN (SELECT reference FROM outbound WHERE kind = '810_03')
                UNION ALL
                SELECT document
                FROM deliveries d
                WHERE kind IN ('bill', 'letter', 'notice')
                    AND NOT EXISTS (SELECT 1 FROM bills WHERE number = d.document)
                    AND NOT EXISTS (SELECT 1 FROM letters WHERE id = d.document)
                """
            ),
            new(
                "Every service's product is in the catalogue",
                $"""
                SELECT DISTINCT product
                FROM (SELECT DISTINCT product FROM supplies) AS held
                WHERE NOT EXISTS (
                    SELECT 1
                    FROM catalogue
                    WHERE kind = 'Product' AND upper(json(body) ->> 'code') = upper(held.product)
                )
                """
            ),
            new(
                "Every market transaction has its file, and every usage and invoice its transaction",
                $"""
                SELECT 'file ' || file_id
                FROM (SELECT DISTINCT file_id FROM transactions) AS t
                WHERE NOT EXISTS (SELECT 1 FROM files f JOIN file_chunks c ON c.hash = f.hash WHERE f.id = t.file_id)
                UNION ALL
                SELECT id
                FROM usages u
                WHERE {CameAsX12} AND NOT EXISTS (SELECT 1 FROM transactions WHERE id = u.transaction_id)
                UNION ALL
                SELECT id
                FROM invoices i
                WHERE {CameAsX12} AND NOT EXISTS (SELECT 1 FROM transactions WHERE id = i.transaction_id)
                """
            ),
        ];

    // Usage that was typed in or loaded from a table has a file and no transaction.
    private static Sql CameAsX12 =>
        $"transaction_id / {TransactionQueries.MaxInFile} IN (SELECT id FROM files WHERE kind = {FileQueries.MarketFiles})";

    private static Sql WithNoState(Sql keys, string kind) =>
        $"""
            SELECT {kind} || '/' || name
            FROM (WITH listed (name) AS ({keys}) SELECT DISTINCT name FROM listed) AS listed
            WHERE NOT EXISTS (SELECT 1 FROM states s WHERE s.key = listed.name AND s.kind = {kind})
            """;
}
