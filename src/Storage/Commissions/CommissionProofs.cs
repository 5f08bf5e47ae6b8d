using Rep.Domain.Commissions;

namespace Rep.Storage.Commissions;

internal sealed class CommissionProofs : Proofs
{
    private protected override IEnumerable<Proof> All =>
        [
            new(
                "Every agent's balance is what was released less what was paid",
                Differ(
                    $"SELECT agent, balance FROM agents",
                    $"SELECT agent, amount FROM commissions UNION ALL SELECT agent, -amount FROM payouts"
                )
            ),
            new(
                "Every broker's statements add up to what was released",
                Differ(
                    $"SELECT agent, sum(amount) FROM commissions WHERE kind IN ('broker', 'advance') GROUP BY agent",
                    $"SELECT agent, amount FROM broker_lines"
                )
            ),
            new(
                "Every agent's balance equals their postings",
                Differ(
                    $"SELECT agent, balance FROM agents",
                    $"SELECT party, -amount FROM postings WHERE ledger = {Commission.Payable}"
                )
            ),
        ];
}
