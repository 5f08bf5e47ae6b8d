using Rep.Domain.Market;
using Rep.Operations.Exports;

namespace Rep.Operations.Customers;

internal enum ThirdParty
{
    CollectionAgency,
    Agent,
}

/// <param name="Evidence">Where the consent can be found, such as a clause of the contract or a recorded call.</param>
[Table("sharing_consents", Write.Upsert, Keys = 2)]
internal sealed record SharingRow(string Account, ThirdParty Party, string Evidence, LocalDate Date, string RecordedBy)
    : Row;

/// <summary>In some markets a customer's usage, billing and credit data go to nobody else without their recorded consent.</summary>
internal static class Sharing
{
    /// <summary>A condition on the account in a column.</summary>
    public static Sql Allowed(Sql account, ThirdParty party) =>
        $"""
            (EXISTS (SELECT 1 FROM sharing_consents sc WHERE sc.account = {account} AND sc.party = {party})
            OR NOT EXISTS (SELECT 1 FROM services ss JOIN service_points sp ON sp.esiid = ss.esiid
                WHERE ss.account = {account} AND sp.market {Sql.In(
                MarketRules.All.Where(rules => rules.NeedsConsentToShare).Select(rules => rules.Market.Word())
            )}))
            """;

    public static string Checked(string evidence) =>
        evidence.Trim() is { Length: > 0 and <= 500 } text
            ? text
            : throw new Refusal("Say where the consent can be found, in at most 500 characters.");

    public static async Task Record(Book book, Actor actor, string account, ThirdParty party, string evidence)
    {
        actor.Need(Permission.EditCustomers);
        if (!await book.Database.First<bool>($"SELECT EXISTS (SELECT 1 FROM customers WHERE account = {account})"))
            throw new Refusal($"There is no account {account}.");
        var row = new SharingRow(account, party, Checked(evidence), await book.Today(), actor.Name);
        await book.Change(
            actor,
            Permission.EditCustomers,
            "RecordConsent",
            $"customer/{account}",
            $"{party.Word()}: {row.Evidence}",
            transaction => transaction.Write(row)
        );
    }

    public static Task Withdraw(Book book, Actor actor, string account, ThirdParty party) =>
        book.Change(
            actor,
            Permission.EditCustomers,
            "WithdrawConsent",
            $"customer/{account}",
            party.Word(),
            async transaction =>
            {
                if (
                    await transaction.Execute(
                        $"DELETE FROM sharing_consents WHERE account = {account} AND party = {party}"
                    ) == 0
                )
                    throw new Refusal($"{account} has given no such consent.");
            }
        );
}

internal sealed class SharingExport()
    : QueryExport<SharingRow>("sharing-consents", _ => $"SELECT * FROM sharing_consents ORDER BY account, party");
