using Rep.Domain.Billing;
using Rep.Domain.Payments;

namespace Rep.Storage.Accounting;

internal sealed class CashProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Card fees in the ledger are those that Stripe took",
                Differ(
                    $"SELECT 'card fees', fee FROM card_entries",
                    $"SELECT 'card fees', amount FROM postings WHERE ledger = {Ledger.CardFees}"
                )
            ),
            new(
                "Each match with the bank's statement adds up",
                Differ(
                    $"SELECT id, amount FROM bank_matches WHERE side = 'line'",
                    $"SELECT id, amount FROM bank_matches WHERE side <> 'line'"
                )
            ),
            new(
                "Each matched line is on the bank's statement",
                $"""
                SELECT item FROM bank_matches m WHERE side = 'line'
                    AND NOT EXISTS (SELECT 1 FROM statement_lines l WHERE l.id = m.item AND l.amount = m.amount)
                """
            ),
            new(
                "What was booked from the bank's statement is in the ledger",
                Differ(
                    $"SELECT 'booked', amount FROM bank_matches WHERE side = 'booked'",
                    $"SELECT 'booked', amount FROM postings WHERE ledger = {Ledger.Cash} AND party = {CashLedger.BankItems}"
                )
            ),
        ];
}
