using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

public sealed class AccountNumbers(Database database)
{
    /// <summary>An account's number as the book spells it.</summary>
    public async Task<AccountNumber> AsTyped(string typed) =>
        await database.AccountAsTyped(typed.Trim(), typed.Trim().ToUpperInvariant())
        ?? throw new Refusal($"There is no account {typed}.");
}
