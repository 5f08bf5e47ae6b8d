using System.Security.Cryptography;
using System.Text;
using Rep.Domain.Payments;

namespace Rep.Operations.Payments;

/// <summary>
/// Encrypts bank numbers under the <see cref="BankKey"/>. Where REP_BANK_KEY is set it is part of the key.
/// </summary>
public sealed class BankVault(byte[] secret)
{
    private const int NonceBytes = 12,
        TagBytes = 16;

    /// <summary>For an import, which must not start a commit beside its own.</summary>
    public static async Task<BankVault> For(Imports.Staging staging) =>
        new(await BankKey.Open(staging.Transaction, staging.Folder));

    /// <summary>A hash that only the holder of the key can check a guess against.</summary>
    public string Digest(string text)
    {
        var key = HMACSHA256.HashData(Key(BankKey.Passphrase is not null), "digest"u8);
        return Convert.ToHexStringLower(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text)));
    }

    public PayMethod MethodOf(BankAccount account, Mandate mandate) =>
        new(
            Sources.Bank,
            account.Label,
            Seal(Encoding.ASCII.GetBytes($"{account.Routing} {account.Number} {(account.Savings ? 'S' : 'C')}"))
        )
        {
            Mandate = mandate,
        };

    public BankAccount AccountOf(PayMethod method) =>
        Encoding.ASCII.GetString(Unseal(method.Token)).Split(' ') is [var routing, var number, var kind]
            ? new(routing, number, kind == "S")
            : throw new InvalidOperationException("A stored bank account is malformed.");

    public string Seal(byte[] plain)
    {
        var box = new byte[NonceBytes + TagBytes + plain.Length];
        var strong = BankKey.Passphrase is not null;

        // The nonce comes from the contents, so one bank account has one token, by which a return finds the saved
        // account to stop.
        HMACSHA256.HashData(HMACSHA256.HashData(Key(strong), "nonce"u8), plain).AsSpan(0, NonceBytes).CopyTo(box);
        using var aes = new AesGcm(Key(strong), TagBytes);
        aes.Encrypt(
            box.AsSpan(0, NonceBytes),
            plain,
            box.AsSpan(NonceBytes + TagBytes),
            box.AsSpan(NonceBytes, TagBytes)
        );
        return (strong ? "k" : "d") + Convert.ToBase64String(box);
    }

    public byte[] Unseal(string token)
    {
        var box = Convert.FromBase64String(token[1..]);
        var plain = new byte[box.Length - NonceBytes - TagBytes];
        try
        {
            using var aes = new AesGcm(Key(token[0] == 'k'), TagBytes);
            aes.Decrypt(
                box.AsSpan(0, NonceBytes),
                box.AsSpan(NonceBytes + TagBytes),
                box.AsSpan(NonceBytes, TagBytes),
                plain
            );
            return plain;
        }
        catch (AuthenticationTagMismatchException)
        {
            throw new Refusal("Bank numbers cannot be read: REP_BANK_KEY is not what it was when they were saved.");
        }
    }

    private byte[] Key(bool strong) =>
        HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes(strong ? BankKey.Passphrase ?? "" : ""));
}
