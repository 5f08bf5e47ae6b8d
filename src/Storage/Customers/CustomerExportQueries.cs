using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Storage.Collections;

namespace Rep.Storage.Customers;

public static class CustomerExportQueries
{
    /// <summary>An account that owes anything ages every day, so it has always changed.</summary>
    public static IAsyncEnumerable<ExportedAccount> ExportedAccounts(
        this Reader reader,
        LocalDate today,
        LocalDate? since
    ) =>
        reader.Stream<ExportedAccount>(
            $"""
            SELECT c.account, name, balance, dunning_level, deposit, written_off, refund_due, savings,
                {AgingQueries.Columns},
                {AgingQueries.PastDue(today, $"dues.account = c.account")} AS past_due,
                c.class, {AccountTraits.Channel} AS channel, c.agent, latest.plan, latest.tdsp
            FROM customers c
            JOIN balances b ON b.account = c.account
            LEFT JOIN ({AgingQueries.ByAccount(today)}) a ON a.account = c.account
                {AccountTraits.LatestService}
            WHERE {States.ChangedSince($"c.account", Customer.Kind, since)} OR b.balance <> 0
            ORDER BY c.account
            """
        );

    public static IAsyncEnumerable<ExportedService> ExportedServices(this Reader reader, LocalDate? since) =>
        reader.Stream<ExportedService>(
            $"""
            SELECT s.esiid, s.account, status, start_date AS start, end_date AS "end", product,
                c.class, {AccountTraits.Channel} AS channel, c.agent, p.tdsp
            FROM services s LEFT JOIN supplies u ON u.esiid = s.esiid AND u.number = s.number
                LEFT JOIN customers c ON c.account = s.account LEFT JOIN service_points p ON p.esiid = s.esiid
            WHERE {States.ChangedSince($"s.esiid", ServicePoint.Kind, since)}
                OR {States.ChangedSince($"s.account", Customer.Kind, since)}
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
    Money Savings,
    string Class,
    string Channel,
    string? Agent,
    string? Plan,
    string? Tdsp
);

public sealed record ExportedService(
    string Esiid,
    AccountNumber Account,
    string Status,
    LocalDate Start,
    LocalDate? End,
    string? Product,
    string? Class,
    string Channel,
    string? Agent,
    string? Tdsp
);
