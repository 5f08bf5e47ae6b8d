using System.Security.Cryptography;

namespace Rep.Operations.Payments;

/// <summary>
/// Where the secret behind bank numbers is kept. A real book has it in a file of the data folder, so that its database and
/// its backups reveal nothing. With REP_BANK_KEY, or in a sandbox, the database may hold it.
/// </summary>
internal static class BankKey
{
    public const string FileName = "bank.key";

    public static string? Passphrase =>
        Environment.GetEnvironmentVariable("REP_BANK_KEY") is { Length: > 0 } value ? value : null;

    /// <summary>Makes the secret if the book has none.</summary>
    public static async Task<byte[]> Open(Transaction transaction, string folder)
    {
        await transaction.Execute(
            $"INSERT INTO bank_keys (id, secret) VALUES (1, {RandomNumberGenerator.GetBytes(32)}) ON CONFLICT DO NOTHING"
        );
        if (await IsExposed(transaction))
            await MoveOut(transaction, folder);
        return (await Read(transaction, folder))!;
    }

    /// <summary>Null if the book has none yet.</summary>
    public static async Task<byte[]?> Read(Reader reader, string folder)
    {
        if (await reader.First<Stored>($"SELECT secret, fingerprint FROM bank_keys") is not { } stored)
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

    public static Task<bool> IsInFile(Reader reader) =>
        reader.First<bool>($"SELECT fingerprint IS NOT NULL FROM bank_keys");

    public static async Task<bool> IsExposed(Reader reader) =>
        Passphrase is null
        && await reader.First<bool>(
            $"SELECT fingerprint IS NULL AND (SELECT sandbox_date FROM book) IS NULL FROM bank_keys"
        );

    private static string FingerprintOf(byte[] secret) => Convert.ToHexStringLower(SHA256.HashData(secret));

    // The file is on the disk before the database forgets the secret.
    private static async Task MoveOut(Transaction transaction, string folder)
    {
        var secret = await transaction.First<byte[]>(
            $"UPDATE bank_keys SET id = id WHERE fingerprint IS NULL RETURNING secret"
        );
        if (secret is null)
            return;

        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, FileName);
        if (File.Exists(path) && !(await File.ReadAllBytesAsync(path)).SequenceEqual(secret))
            File.Move(path, $"{path}.{Book.NewRequest()}.unused");

        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        await using (var file = new FileStream(path, options))
        {
            await file.WriteAsync(secret);
            file.Flush(flushToDisk: true);
        }

        await transaction.Execute(
            $"UPDATE bank_keys SET secret = {new byte[secret.Length]}, fingerprint = {FingerprintOf(secret)}"
        );
    }

    private sealed record Stored(byte[] Secret, string? Fingerprint);
}
