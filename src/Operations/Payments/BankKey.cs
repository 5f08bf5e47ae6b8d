using System.Security.Cryptography;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>
/// Where the secret behind bank numbers is kept. A real book has it in a file of the data folder, so that its database
/// and its backups reveal nothing. With REP_BANK_KEY, or in a sandbox, the database may hold it.
/// </summary>
public static class BankKey
{
    public const string FileName = "bank.key";

    public static string? Passphrase =>
        Environment.GetEnvironmentVariable("REP_BANK_KEY") is { Length: > 0 } value ? value : null;

    /// <summary>Makes the secret if the book has none.</summary>
    public static async Task<byte[]> Open(Transaction transaction, string folder)
    {
        await transaction.AddBankKeyIfNew(RandomNumberGenerator.GetBytes(32));
        if (await IsExposed(transaction))
            await MoveOut(transaction, folder);
        return (await Read(transaction, folder))!;
    }

    /// <summary>Null if the book has none yet.</summary>
    public static async Task<byte[]?> Read(Reader reader, string folder)
    {
        if (await reader.StoredBankKey() is not { } stored)
            return null;
        if (stored.Fingerprint is null)
            return stored.Secret;

        var path = Path.Combine(folder, FileName);
        var secret = File.Exists(path) ? await File.ReadAllBytesAsync(path) : [];
        return FingerprintOf(secret) == stored.Fingerprint
            ? secret
            : throw new Refusal(
                $"Bank numbers cannot be read or saved: {path} is missing or is another book's. Copy it from the book's first data folder."
            );
    }

    public static Task<bool> IsInFile(Reader reader) => reader.IsBankKeyInFile();

    public static async Task<bool> IsExposed(Reader reader) => Passphrase is null && await reader.IsBankKeyExposed();

    private static string FingerprintOf(byte[] secret) => Convert.ToHexStringLower(SHA256.HashData(secret));

    // The file is on the disk before the database forgets the secret.
    private static async Task MoveOut(Transaction transaction, string folder)
    {
        var secret = await transaction.LockExposedBankKey();
        if (secret is null)
            return;

        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, FileName);
        if (File.Exists(path) && !(await File.ReadAllBytesAsync(path)).SequenceEqual(secret))
            File.Move(path, $"{path}.{UniqueId.New()}.unused");

        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        await using (var file = new FileStream(path, options))
        {
            await file.WriteAsync(secret);
            file.Flush(flushToDisk: true);
        }

        await transaction.BlankBankKey(new byte[secret.Length], FingerprintOf(secret));
    }
}
