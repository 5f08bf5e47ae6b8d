using Rep.Storage.Collections;

namespace Rep.Storage.Customers;

public static class CustomerExportQueries
{
    public static IAsyncEnumerable<ExportedAccount> ExportedAccounts(this Reader reader, LocalDate today) =>
        reader.Stream<ExportedAccount>(
            $"""
            SELECT c.account, name, balance, dunning_level, deposit, written_off, refund_due, savings,
                {AgingQueries.Columns},
                {AgingQueries.PastDue(today, $"dues.account = c.account")} AS past_due
            FROM customers c
            JOIN balances b ON b.account = c.account
            LEFT JOIN ({AgingQueries.ByAccount(today)}) a ON a.account = c.account
            ORDER BY c.account
            """
        );

    public static IAsyncEnumerable<ExportedService> ExportedServices(this Reader reader) =>
        reader.Stream<ExportedService>(
            $"""
            SELECT s.esiid, s.account, status, start_date AS start, end_date AS "end", product
            FROM services s
            LEFT JOIN supplies u ON u.esiid = s.esiid AND u.number = s.number
            ORDER BY s.esiid, start_date, s.number
            """
        );

    public static IAsyncEnumerable<UpgradeNote> ExportedUpgradeNotes(this Reader reader) =>
        reader.Stream<UpgradeNote>($"SELECT * FROM upgrade_notes ORDER BY rule, subject");

    public static IAsyncEnumerable<SharingRow> ExportedSharingConsents(this Reader reader) =>
        reader.Stream<SharingRow>($"SELECT * FROM sharing_consents ORDER BY account, party");
}

public sealed record ExportedAccount(
    AccountNumber Account,
    string Name,
    Money Balance,
    Money PastDue,
    Money Current,
    Money PostCurrent,
    Money Over30,
    Money Over60,
    Money Over90,
    Money Over120,
    int DunningLevel,
    Money Deposit,
    Money WrittenOff,
    Money RefundDue,
    Money Savings
);

public sealed record ExportedService(
    string Esiid,
    AccountNumber Account,
    string Status,
    LocalDate Start,
    LocalDate? End,
    string? Product
);
