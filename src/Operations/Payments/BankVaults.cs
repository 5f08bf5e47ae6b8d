namespace Rep.Operations.Payments;

public sealed class BankVaults(Database database, DataFolder dataFolder)
{
    public async Task<BankVault> Open() =>
        new(
            await BankKey.Read(database, dataFolder.Path)
                ?? await database.Transact(transaction => BankKey.Open(transaction, dataFolder.Path))
        );

    /// <summary>Within a transaction, beside which no other commit may start.</summary>
    public async Task<BankVault> OpenIn(Transaction transaction) =>
        new(await BankKey.Open(transaction, dataFolder.Path));
}
