using Org.BouncyCastle.Bcpg;
using Org.BouncyCastle.Bcpg.OpenPgp;
using Org.BouncyCastle.Security;

namespace Rep.Outside.Market.Edm;

/// <summary>
/// The OpenPGP that EDM needs: files signed and encrypted in one message, and detached signatures on receipts.
/// </summary>
internal static class Pgp
{
    public static Stream Decode(byte[] armouredOrBinary) =>
        PgpUtilities.GetDecoderStream(new MemoryStream(armouredOrBinary));

    public static byte[] Seal(string name, byte[] content, OwnKey ours, PartnerKey theirs, DateTimeOffset now) =>
        Armoured(armour =>
        {
            var encrypting = new PgpEncryptedDataGenerator(
                SymmetricKeyAlgorithmTag.Aes256,
                withIntegrityPacket: true,
                new SecureRandom()
            );
            encrypting.AddMethod(theirs.ForEncrypting(now));
            using var encrypted = encrypting.Open(armour, new byte[1 << 16]);
            using var compressed = new PgpCompressedDataGenerator(CompressionAlgorithmTag.Zip).Open(encrypted);

            var signing = ours.StartSigning();
            signing.GenerateOnePassVersion(isNested: false).Encode(compressed);
            using (
                var literal = new PgpLiteralDataGenerator().Open(
                    compressed,
                    PgpLiteralData.Binary,
                    name,
                    content.Length,
                    now.UtcDateTime
                )
            )
                literal.Write(content);
            signing.Update(content);
            signing.Generate().Encode(compressed);
        });

    /// <summary>The file inside, once its signature has been checked. Throws <see cref="EdmRefusal"/>.</summary>
    public static byte[] Unseal(byte[] message, OwnKey ours, PartnerKey theirs, int maxBytes)
    {
        var recipients = Recipients(message) ?? throw new EdmRefusal(602, "The file is not encrypted");
        var encrypted = recipients
            .GetEncryptedDataObjects()
            .OfType<PgpPublicKeyEncryptedData>()
            .FirstOrDefault(data => ours.Find(data.KeyId) is not null)
            ?? throw new EdmRefusal(601, "The file is not encrypted to our public key");
        try
        {
            var (content, signatures) = ReadSigned(encrypted.GetDataStream(ours.Find(encrypted.KeyId)), maxBytes);
            if (encrypted.IsIntegrityProtected() && !encrypted.Verify())
                throw new EdmRefusal(699, "The file was changed after it was encrypted");
            return Signs(signatures, content, theirs)
                ? content
                : throw new EdmRefusal(604, "The file is not signed by the sender's key");
        }
        catch (EndOfStreamException)
        {
            throw new EdmRefusal(603, "The encrypted file is cut short");
        }
        catch (Exception fault) when (IsMalformed(fault))
        {
            throw new EdmRefusal(699, "The file cannot be decrypted");
        }
    }

    public static byte[] Sign(byte[] content, OwnKey ours) =>
        Armoured(armour =>
        {
            var signing = ours.StartSigning();
            signing.Update(content);
            signing.Generate().Encode(armour);
        });

    public static bool Verify(byte[] content, byte[] signature, PartnerKey theirs)
    {
        try
        {
            return new PgpObjectFactory(Decode(signature)).NextPgpObject() is PgpSignatureList list
                && Signs(Each(list), content, theirs);
        }
        catch (Exception fault) when (IsMalformed(fault))
        {
            return false;
        }
    }

    // BouncyCastle has no one exception for bytes that are not what they claim to be.
    private static bool IsMalformed(Exception fault) => fault is not (EdmRefusal or OutOfMemoryException);

    private static PgpEncryptedDataList? Recipients(byte[] message)
    {
        try
        {
            var packets = new PgpObjectFactory(Decode(message));
            var first = packets.NextPgpObject();
            return (first is PgpMarker ? packets.NextPgpObject() : first) as PgpEncryptedDataList;
        }
        catch (Exception fault) when (IsMalformed(fault))
        {
            return null;
        }
    }

    // The signature follows the file in a one-pass message, and comes before it from older programs.
    private static (byte[] Content, List<PgpSignature> Signatures) ReadSigned(Stream clear, int maxBytes)
    {
        const int maxPackets = 16;
        var packets = new PgpObjectFactory(clear);
        byte[]? content = null;
        List<PgpSignature> signatures = [];
        for (var count = 0; count < maxPackets && packets.NextPgpObject() is { } packet; count++)
        {
            if (packet is PgpCompressedData compressed)
                packets = new PgpObjectFactory(compressed.GetDataStream());
            else if (packet is PgpSignatureList list)
                signatures.AddRange(Each(list));
            else if (packet is PgpLiteralData literal)
                content = content is null
                    ? ReadAtMost(literal.GetInputStream(), maxBytes)
                    : throw new EdmRefusal(699, "The message holds more than one file");
        }
        return (content ?? throw new EdmRefusal(699, "The message holds no file"), signatures);
    }

    private static byte[] ReadAtMost(Stream stream, int maxBytes)
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; )
        {
            if (content.Length + read > maxBytes)
                throw EdmRefusal.TooLarge(maxBytes);
            content.Write(buffer, 0, read);
        }
        return content.ToArray();
    }

    private static IEnumerable<PgpSignature> Each(PgpSignatureList list) =>
        Enumerable.Range(0, list.Count).Select(i => list[i]);

    private static bool Signs(IEnumerable<PgpSignature> signatures, byte[] content, PartnerKey theirs)
    {
        var signature = signatures.FirstOrDefault(signature => theirs.Find(signature.KeyId) is not null);
        if (signature?.SignatureType is not (PgpSignature.BinaryDocument or PgpSignature.CanonicalTextDocument))
            return false;
        signature.InitVerify(theirs.Find(signature.KeyId));
        signature.Update(content);
        return signature.Verify();
    }

    private static byte[] Armoured(Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        using (var armour = new ArmoredOutputStream(bytes, addVersionHeader: false))
            write(armour);
        return bytes.ToArray();
    }
}
