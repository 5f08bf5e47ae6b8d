using Rep.Domain.Billing;
using Rep.Domain.Settlement;

namespace Rep.Storage.Settlement;

internal sealed class SettlementProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Each of ERCOT's statements is the sum of its charges",
                Differ($"SELECT id, total FROM ercot_statements", $"SELECT statement, theirs FROM ercot_charges")
            ),
            new(
                "Each of ERCOT's invoices is the sum of its lines",
                Differ($"SELECT id, total FROM ercot_invoices", $"SELECT invoice, amount FROM ercot_invoice_lines")
            ),
            new(
                "Each of ERCOT's invoices is in the ledger",
                Differ(
                    $"SELECT id, total FROM ercot_invoices",
                    $"""
                    SELECT party, -amount FROM postings
                    WHERE ledger = {PowerLedger.Payable} AND entry LIKE {PowerLedger.InvoiceEntry + "%"}
                    """
                )
            ),
            new(
                "What is accrued for each operating day is its cost, less what has been invoiced",
                Differ(
                    $"SELECT day, cost FROM settled_days UNION ALL SELECT day, -amount FROM ercot_invoice_lines",
                    $"SELECT party, -amount FROM postings WHERE ledger = {PowerLedger.Accrued} AND party <> {Ledger.MonthEnd}"
                )
            ),
        ];
}
