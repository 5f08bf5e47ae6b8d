using Rep.Domain.Commissions;
using Rep.Operations.Billing;
using Rep.Operations.Exports;

namespace Rep.Operations.Commissions;

internal sealed record ListedCommission(
    string Agent,
    string Account,
    string Month,
    CommissionKind Kind,
    LocalDate Date,
    Money Amount,
    string ForMonth,
    decimal Kwh,
    string Bills
);

internal sealed class CommissionsExport() : QueryExport<ListedCommission>("commissions", _ => $"""
            SELECT agent, account, month, kind, date, amount, for_month, kwh, replace(replace(substr(bills, 2, length(bills) - 2), '","', ' '), '"', '') AS bills
            FROM commissions ORDER BY date, agent, account, for_month, kind DESC, id
            """);

internal sealed class AgentsExport() : QueryExport<AgentRow>("agents", _ => $"SELECT * FROM agents ORDER BY agent");

internal sealed record ListedPayout(
    string Id,
    string Agent,
    LocalDate Date,
    Money Amount,
    string? Account,
    string? File
);

internal sealed class PayoutsExport()
    : QueryExport<ListedPayout>("payouts", _ => $"SELECT * FROM payouts ORDER BY date, id");

internal sealed class CommissionProofs : Proofs
{
    protected override IEnumerable<Proof> All =>
        [
            new(
                "Every agent's balance is what was released less what was paid",
                Differ(
                    $"SELECT agent, balance FROM agents",
                    $"SELECT agent, amount FROM commissions UNION ALL SELECT agent, -amount FROM payouts"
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
