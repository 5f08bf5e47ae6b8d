using Rep.Domain.Commissions;

namespace Rep.Storage.Commissions;

public static class CommissionExportQueries
{
    public static IAsyncEnumerable<ExportedCommission> ExportedCommissions(this Reader reader) =>
        reader.Stream<ExportedCommission>(
            $"""
            SELECT agent, account, month, kind, date, amount, for_month, kwh,
                replace(replace(substr(bills, 2, length(bills) - 2), '","', ' '), '"', '') AS bills
            FROM commissions
            ORDER BY date, agent, account, for_month, kind DESC, id
            """
        );

    public static IAsyncEnumerable<AgentRow> ExportedAgents(this Reader reader) =>
        reader.Stream<AgentRow>($"SELECT * FROM agents ORDER BY agent");

    public static IAsyncEnumerable<ExportedPayout> ExportedPayouts(this Reader reader) =>
        reader.Stream<ExportedPayout>($"SELECT * FROM payouts ORDER BY date, id");
}

public sealed record ExportedCommission(
    string Agent,
    AccountNumber Account,
    string Month,
    CommissionKind Kind,
    LocalDate Date,
    Money Amount,
    string ForMonth,
    decimal Kwh,
    string Bills
);

public sealed record ExportedPayout(
    string Id,
    string Agent,
    LocalDate Date,
    Money Amount,
    AccountNumber? Account,
    string? File
);
