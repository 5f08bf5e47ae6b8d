using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Operations.Billing;

namespace Rep.Operations.Payments;

internal sealed class PaymentProofs : Proofs
{
    protected override IEnumerable<Proof> All =>
    [
        new("Cash from each source equals its payments", $"""
            {Differ($"SELECT source, kept FROM payments", $"SELECT party, amount FROM postings WHERE ledger = {Ledger.Cash} AND NOT (party {Sql.In(CashLedger.GoingOut)})")}
            AND NOT EXISTS (SELECT 1 FROM messages WHERE type = 'PaymentStands')
            """),
        new("Suspense equals the payments that have no account", Differ(
            $"SELECT 'suspense', kept FROM payments WHERE account IS NULL", $"SELECT 'suspense', -amount FROM postings WHERE ledger = {CashLedger.Suspense}")),
        new("Every disconnection left with its guards passed", $"""
            SELECT reference FROM outbound WHERE guarded AND standing IN ('sent', 'accepted') EXCEPT SELECT reference FROM guard_checks WHERE stage = 'leaving' AND passed
            """),
    ];
}
