using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

/// <summary>
/// In some markets a customer's usage, billing and credit data go to nobody else without their recorded consent.
/// </summary>
public sealed class Sharing(Database database, BookClock clock, Auditor auditor)
{
    public static string Checked(string evidence) =>
        evidence.Trim() is { Length: > 0 and <= 500 } text
            ? text
            : throw new Refusal("Say where the consent can be found, in at most 500 characters.");

    public async Task Record(Actor actor, AccountNumber account, ThirdParty party, string evidence)
    {
        actor.Need(Permission.EditCustomers);
        if (!await database.HasAccount(account))
            throw new Refusal($"There is no account {account}.");
        var row = new SharingRow(account, party, Checked(evidence), await clock.Today(), actor.Name);
        await auditor.Change(
            actor,
            Permission.EditCustomers,
            "RecordConsent",
            $"customer/{account}",
            $"{party.Word()}: {row.Evidence}",
            transaction => transaction.Write(row)
        );
    }

    public Task Withdraw(Actor actor, AccountNumber account, ThirdParty party) =>
        auditor.Change(
            actor,
            Permission.EditCustomers,
            "WithdrawConsent",
            $"customer/{account}",
            party.Word(),
            async transaction =>
            {
                if (await transaction.WithdrawSharingConsent(account, party) == 0)
                    throw new Refusal($"{account} has given no such consent.");
            }
        );
}
