using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FluentFTP;
using FluentFTP.Exceptions;
using Rep.Formats.Tables;

namespace Rep.Outside.Market;

/// <summary>A partner's FTPS server, and our login to it.</summary>
public sealed record FtpsServer(string Host, int Port, string User, string Password, string Inbound, string? Outbound)
{
    /// <summary>
    /// The SHA-256 of its certificate, in hexadecimal. With none, a public authority must have signed that.
    /// </summary>
    public string? Fingerprint { get; init; }

    /// <summary>Ours, with its key, for a server that asks for one.</summary>
    public X509Certificate2? ClientCertificate { get; init; }

    public override string ToString() => $"ftps://{User}@{Host}:{Port}";
}

/// <summary>
/// FTP with TLS for the login and the files alike. A file that has been stored is deleted from the server.
/// </summary>
public sealed class FtpsTransport : DropBox
{
    private const int ImplicitPort = 990;

    private readonly FtpsServer server;
    private readonly AsyncFtpClient client;
    private string? strangeCertificate;

    public FtpsTransport(FtpsServer server)
    {
        this.server = server;
        client = new(server.Host, server.User, server.Password, server.Port);
        client.Config.EncryptionMode =
            server.Port == ImplicitPort ? FtpEncryptionMode.Implicit : FtpEncryptionMode.Explicit;
        client.Config.SslProtocols = SslProtocols.None;

        // Files come from the host that we called, whatever address its answer names.
        client.Config.DataConnectionType = FtpDataConnectionType.PASVUSE;
        if (server.ClientCertificate is { } ours)
            client.Config.ClientCertificates.Add(ours);
        client.ValidateCertificate += (_, offer) => offer.Accept = IsTrusted(offer.Certificate, offer.PolicyErrors);
    }

    private string Outbound => server.Outbound ?? throw new TransportFailure($"{server} has no outbound folder.");

    public override string ToString() => server.ToString();

    public override void Dispose()
    {
        client.Dispose();
        server.ClientCertificate?.Dispose();
    }

    protected override async Task<T> Visit<T>(Func<Task<T>> work, CancellationToken cancel)
    {
        try
        {
            await client.Connect(cancel);
            return await work();
        }
        catch (Exception fault)
            when (fault is FtpException or AuthenticationException or SocketException or IOException or TimeoutException
            )
        {
            var cause = strangeCertificate is null
                ? $"{server}: {fault.Message}"
                : $"{server} showed a certificate that is not trusted, with the fingerprint {strangeCertificate}. Check it with the partner before you pin it.";
            throw new TransportFailure(cause, fault);
        }
        finally
        {
            await client.Disconnect(CancellationToken.None);
        }
    }

    protected override async Task<byte[]?> AlreadySent(string name, CancellationToken cancel) =>
        await client.FileExists($"{Outbound}/{name}", cancel)
            ? await client.DownloadBytes($"{Outbound}/{name}", cancel)
            : null;

    protected override async Task Put(string name, byte[] content, CancellationToken cancel)
    {
        var draft = $"{Outbound}/.{name}.part";
        if (await client.UploadBytes(content, draft, token: cancel) != FtpStatus.Success)
            throw new TransportFailure($"{server} did not take {name}.");
        await client.Rename(draft, $"{Outbound}/{name}", cancel);
    }

    protected override async Task<IReadOnlyList<Waiting>> List(CancellationToken cancel)
    {
        // The listing of a folder that is not there is empty, and not an error.
        if (!await client.DirectoryExists(server.Inbound, cancel))
            throw new TransportFailure($"{server} has no folder {server.Inbound}.");

        return
        [
            .. (await client.GetListing(server.Inbound, cancel))
                .Where(file => file.Type == FtpObjectType.File && file.Name.AsSpan().IndexOfAny('/', '\\') < 0)
                .Select(file => new Waiting(
                    file.Name,
                    file.Size,
                    DateTime.SpecifyKind(file.Modified, DateTimeKind.Utc)
                )),
        ];
    }

    protected override async Task<Waiting?> Look(string name, CancellationToken cancel) =>
        (await List(cancel)).FirstOrDefault(file => file.Name == name);

    /// <summary>A download only goes forward, so it is given from a temporary file.</summary>
    protected override async Task<Stream> Open(string name, CancellationToken cancel)
    {
        var copy = TemporaryFile.NewStream();
        try
        {
            return await client.DownloadStream(copy, $"{server.Inbound}/{name}", token: cancel)
                ? copy
                : throw new IOException($"{name} could not be downloaded.");
        }
        catch
        {
            await copy.DisposeAsync();
            throw;
        }
    }

    protected override Task Clear(string name, CancellationToken cancel) =>
        client.DeleteFile($"{server.Inbound}/{name}", cancel);

    private bool IsTrusted(X509Certificate certificate, SslPolicyErrors errors)
    {
        var fingerprint = certificate.GetCertHashString(HashAlgorithmName.SHA256);
        var isTrusted = server.Fingerprint is { } pinned
            ? fingerprint.Equals(pinned.Replace(":", ""), StringComparison.OrdinalIgnoreCase)
            : errors == SslPolicyErrors.None;
        strangeCertificate = isTrusted ? null : fingerprint;
        return isTrusted;
    }
}
