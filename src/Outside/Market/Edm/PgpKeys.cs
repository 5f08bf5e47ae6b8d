using System.Text;
using Org.BouncyCastle.Bcpg;
using Org.BouncyCastle.Bcpg.OpenPgp;
using Org.BouncyCastle.Bcpg.Sig;

namespace Rep.Outside.Market.Edm;

/// <summary>A partner's public key and its subkeys, as <c>gpg --armor --export</c> writes them.</summary>
public sealed class PartnerKey
{
    private readonly List<PgpPublicKeyRing> rings;

    public PartnerKey(string armoured)
    {
        try
        {
            rings = [.. new PgpPublicKeyRingBundle(Pgp.Decode(Encoding.UTF8.GetBytes(armoured))).GetKeyRings()];
        }
        catch (Exception fault) when (fault is IOException or PgpException)
        {
            throw new ArgumentException($"The partner's key is not a PGP public key: {fault.Message}", fault);
        }
        if (rings.Count == 0)
            throw new ArgumentException("The partner's key is not a PGP public key.");
    }

    public PgpPublicKey? Find(long id) => Keys(key => !key.HasRevocation()).FirstOrDefault(key => key.KeyId == id);

    public PgpPublicKey ForEncrypting(DateTimeOffset now) =>
        Keys(key =>
                !key.HasRevocation()
                && (key.GetValidSeconds() == 0 || key.CreationTime.AddSeconds(key.GetValidSeconds()) > now.UtcDateTime)
            )
            .Where(key => key.IsEncryptionKey && Allows(key, KeyFlags.EncryptComms | KeyFlags.EncryptStorage))
            .MaxBy(key => key.CreationTime)
        ?? throw new TransportFailure(
            "The partner's PGP key has expired, is revoked or cannot encrypt. Ask them for a new one."
        );

    /// <summary>An old key states no uses, and allows them all.</summary>
    public static bool Allows(PgpPublicKey key, int uses)
    {
        var stated = key.GetSignatures()
            .Select(signature => signature.GetHashedSubPackets()?.GetKeyFlags() ?? 0)
            .Aggregate(0, (all, flags) => all | flags);
        return stated == 0 || (stated & uses) != 0;
    }

    // A subkey is good only while its primary key is.
    private IEnumerable<PgpPublicKey> Keys(Func<PgpPublicKey, bool> good) =>
        rings.Where(ring => good(ring.GetPublicKey())).SelectMany(ring => ring.GetPublicKeys()).Where(good);
}

/// <summary>Our secret key and its subkeys, as <c>gpg --armor --export-secret-keys</c> writes them.</summary>
public sealed class OwnKey
{
    private readonly Dictionary<long, PgpPrivateKey> secrets = [];
    private readonly PgpPublicKey signer;

    public OwnKey(string armoured, string passphrase = "")
    {
        try
        {
            var keys = new PgpSecretKeyRingBundle(Pgp.Decode(Encoding.UTF8.GetBytes(armoured)))
                .GetKeyRings()
                .SelectMany(ring => ring.GetSecretKeys())
                .Where(key => !key.IsPrivateKeyEmpty)
                .ToList();
            foreach (var key in keys)
                secrets[key.KeyId] = key.ExtractPrivateKeyUtf8(passphrase.ToCharArray());
            signer = keys.Where(key => key.IsSigningKey && PartnerKey.Allows(key.PublicKey, KeyFlags.SignData))
                .MaxBy(key => key.PublicKey.CreationTime)
                ?.PublicKey
                ?? throw new ArgumentException("Our PGP key holds no secret key that can sign.");
        }
        catch (Exception fault) when (fault is IOException or PgpException)
        {
            throw new ArgumentException(
                "Our PGP key cannot be opened: it is not a secret key, or the passphrase is wrong.",
                fault
            );
        }
    }

    public PgpPrivateKey? Find(long id) => secrets.GetValueOrDefault(id);

    public PgpSignatureGenerator StartSigning()
    {
        var signing = new PgpSignatureGenerator(signer.Algorithm, HashAlgorithmTag.Sha256);
        signing.InitSign(PgpSignature.BinaryDocument, secrets[signer.KeyId]);
        return signing;
    }
}
