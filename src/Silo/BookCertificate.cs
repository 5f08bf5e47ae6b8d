using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using Rep.Storage;

namespace Rep.Silo;

/// <summary>
/// What both ends of every connection to a silo must show.
/// It is in the database: whoever can open the book may join, and nobody else.
/// </summary>
public sealed record BookCertificate(X509Certificate2 Certificate)
{
    private const string Name = "rep";

    public static async Task<BookCertificate> Of(Database database)
    {
        Task<byte[]?> Stored() => database.StoredCertificate();
        if (await Stored() is null)
            await database.AddCertificateIfNew(NewCertificate());
        return new(X509CertificateLoader.LoadPkcs12((await Stored())!, null));
    }

    private static byte[] NewCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Name}", key, HashAlgorithmName.SHA256);
        using var made = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddYears(30)
        );
        return made.Export(X509ContentType.Pkcs12);
    }

    public void Trust(TlsOptions options)
    {
        (options.RemoteCertificateMode, options.ClientCertificateMode) = (
            RemoteCertificateMode.RequireCertificate,
            RemoteCertificateMode.RequireCertificate
        );
        options.RemoteCertificateValidation = (shown, _, _) =>
            shown.RawDataMemory.Span.SequenceEqual(Certificate.RawDataMemory.Span);
        options.OnAuthenticateAsClient = (_, tls) => tls.TargetHost = Name;
    }
}
