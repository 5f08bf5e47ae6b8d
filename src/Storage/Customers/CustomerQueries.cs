using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Storage.Customers;

public static class CustomerQueries
{
    /// <summary>A condition on the account in a column.</summary>
    internal static Sql MayBeShared(Sql account, ThirdParty party) =>
        $"""
            (
                EXISTS (SELECT 1 FROM sharing_consents sc WHERE sc.account = {account} AND sc.party = {party})
                OR NOT EXISTS (
                    SELECT 1
                    FROM services ss
                    JOIN service_points sp ON sp.esiid = ss.esiid
                    WHERE ss.account = {account}
                        AND sp.market
                            {Sql.In(
                MarketRules.All.Where(rules => rules.NeedsConsentToShare).Select(rules => rules.Market.Word())
            )}
                )
            )
            """;

    public static Task<List<AccountNumber>> AllAccounts(this Reader reader) =>
        reader.Query<AccountNumber>($"SELECT account FROM customers ORDER BY account");

    public static Task<bool> HasAccount(this Reader reader, AccountNumber account) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM customers WHERE account = {account})");

    public static Task<int> WithdrawSharingConsent(this Writer writer, AccountNumber account, ThirdParty party) =>
        writer.Execute($"DELETE FROM sharing_consents WHERE account = {account} AND party = {party}");

    public static Task<List<string>> AccountsAmong(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<string>($"SELECT account FROM customers WHERE account {Sql.In(accounts)}");

    public static Task<CustomerRow?> CustomerAsTyped(this Reader reader, string account) =>
        reader.First<CustomerRow>(
            $"""
            SELECT *
            FROM customers
            WHERE account = {account} OR account = {account.ToUpperInvariant()}
            ORDER BY account <> {account} LIMIT 1
            """
        );

    public static Task<CustomerClass?> ClassOfAccount(this Reader reader, AccountNumber account) =>
        reader.First<CustomerClass?>($"SELECT class FROM customers WHERE account = {account}");

    public static Task<AccountNumber?> AccountIfKnown(this Reader reader, string account) =>
        reader.First<AccountNumber>($"SELECT account FROM customers WHERE account = {account}");

    public static Task<List<string>> AccountsDueARefund(this Reader reader) =>
        reader.Query<string>($"SELECT account FROM balances WHERE refund_due > 0");

    public static Task<AccountNumber?> AccountAsTyped(this Reader reader, string account, string account2) =>
        reader.First<AccountNumber>(
            $"SELECT account FROM customers WHERE account = {account} OR account = {account2} ORDER BY account DESC"
        );

    public static Task<List<(string Account, Money Balance)>> AllBalances(this Reader reader) =>
        reader.Query<(string Account, Money Balance)>($"SELECT account, balance FROM balances");

    public static Task<List<SharingRow>> SharingConsentsOfAccounts(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<SharingRow>(
            $"SELECT * FROM sharing_consents WHERE account {Sql.In(accounts)} ORDER BY account, party"
        );

    public static Task<List<string>> AccountNumbers(this Reader reader) =>
        reader.Query<string>($"SELECT account FROM customers");

    public static Task<List<string>> WrittenOffAmong(this Reader reader, IEnumerable<AccountNumber> accounts) =>
        reader.Query<string>($"SELECT account FROM balances WHERE account {Sql.In(accounts)} AND written_off > 0");

    public static Task<List<(AccountNumber? Account, CustomerClass? Class)>> ClassesOfAccounts(
        this Reader reader,
        IEnumerable<AccountNumber> accounts
    ) =>
        reader.Query<(AccountNumber? Account, CustomerClass? Class)>(
            $"SELECT account, class FROM customers WHERE account {Sql.In(accounts)}"
        );

    public static Task<List<(string Tdsp, long Count)>> LabelsOwed(this Reader reader) =>
        reader.Query<(string Tdsp, long Count)>($"SELECT tdsp, count(*) FROM labels_owed GROUP BY tdsp");

    public static Task<bool> MayShare(this Reader reader, string own) =>
        reader.First<bool>($"SELECT {CustomerQueries.MayBeShared($"{own}", ThirdParty.Agent)}");

    public static Task<long> CountCustomers(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM customers");

    public static Task<List<(AccountNumber Account, string Name)>> NamesOfAccounts(
        this Reader reader,
        IEnumerable<AccountNumber> accounts
    ) =>
        reader.Query<(AccountNumber Account, string Name)>(
            $"SELECT account, name FROM customers WHERE account {Sql.In(accounts)}"
        );

    public static Task<List<SharingRow>> SharingConsentsOf(this Reader reader, AccountNumber account) =>
        reader.Query<SharingRow>($"SELECT * FROM sharing_consents WHERE account = {account}");
}
