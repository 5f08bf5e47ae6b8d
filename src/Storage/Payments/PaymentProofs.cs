using Rep.Domain.Billing;
using Rep.Domain.Payments;

namespace Rep.Storage.Payments;

internal sealed class PaymentProofs : Proofs
{
    // An agent's payout leaves from the same bank account that debits come into.
    private static Sql CashComingIn =>
        $"""
            SELECT party, amount
            FROM postings p
            WHERE ledger = {Ledger.Cash}
                AND NOT (party {Sql.In(CashLedger.GoingOut)})
                AND (
                    party <> {Sources.Bank}
                    OR entry NOT IN (SELECT entry FROM postings WHERE ledger = {Domain.Commissions.Commission.Payable})
                )
            """;

    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Cash from each source equals its payments",
                $"""
                {Differ($"SELECT source, kept FROM payments", CashComingIn)}
                AND NOT EXISTS (SELECT 1 FROM messages WHERE type = 'PaymentStands')
                """
            ),
            new(
                "Suspense equals the payments that have no account",
                Differ(
                    $"SELECT 'suspense', kept FROM payments WHERE account IS NULL",
                    $"SELECT 'suspense', -amount FROM postings WHERE ledger = {CashLedger.Suspense}"
                )
            ),
            new(
                "Every disconnection left with its guards passed",
                $"""
                SELECT reference FROM outbound WHERE guarded AND standing IN ('sent', 'accepted')
                EXCEPT
                SELECT reference FROM guard_checks WHERE stage = 'leaving' AND passed
                """
            ),
        ];
}
