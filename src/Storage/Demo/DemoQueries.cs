using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Domain.Work;

namespace Rep.Storage.Demo;

public readonly record struct DemoTotals(long Customers, long Bills, Money Billed, long Payments, long OpenItems);

public static class DemoQueries
{
    public static Task<bool> HasBeenUsed(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM audit) OR EXISTS (SELECT 1 FROM files)");

    public static Task<int> StartSandboxOn(this Writer writer, LocalDate opens) =>
        writer.Execute(
            $"UPDATE book SET sandbox_date = {opens}, finished_day = {opens}, catalogue_version = catalogue_version + 1"
        );

    public static Task<DemoTotals> DemoTotals(this Reader reader) =>
        reader.First<DemoTotals>(
            $"""
            SELECT (SELECT count(*) FROM customers), count(*), coalesce(sum(total), 0), (SELECT count(*) FROM payments),
                (SELECT count(*) FROM work_items WHERE closed IS NULL)
            FROM bills
            WHERE status = 'issued'
            """
        );

    public static Task<int> MarkBillsSentOnTheirDates(this Writer writer) =>
        writer.Execute(
            $"UPDATE deliveries SET sent = date, note = 'demo history' WHERE sent IS NULL AND kind = 'bill'"
        );

    public static Task<string?> FirstHousehold(this Reader reader) =>
        reader.First<string>($"SELECT account FROM customers WHERE class = 'residential' ORDER BY account LIMIT 1");

    public static Task<string?> PaidUpAccount(this Reader reader) =>
        reader.First<string>(
            $"""
            SELECT max(account)
            FROM balances
            WHERE balance = 0
                AND account IN (SELECT account FROM services WHERE status = 'E')
                AND NOT EXISTS (SELECT 1 FROM utility_accounts u WHERE u.account = balances.account)
            """
        );

    public static Task<List<string>> FirstNoticedAccounts(this Reader reader) =>
        reader.Query<string>($"SELECT account FROM treatments WHERE step = 'noticed' ORDER BY account LIMIT 2");

    public static Task<List<string>> FirstAccounts(this Reader reader) =>
        reader.Query<string>($"SELECT account FROM customers ORDER BY account LIMIT 2");

    public static Task<List<HeldItem>> FirstHighUsageItems(this Reader reader) =>
        reader.Query<HeldItem>(
            $"SELECT * FROM work_items WHERE closed IS NULL AND code = 'high-usage' ORDER BY opened, id LIMIT 2"
        );

    public static Task<List<string>> LargestBillingItems(this Reader reader) =>
        reader.Query<string>(
            $"""
            SELECT id
            FROM work_items
            WHERE closed IS NULL AND worklist = {Worklists.Billing}
            ORDER BY amount DESC LIMIT 3
            """
        );
}
