using System.Net.Sockets;
using System.Text;
using Renci.SshNet;
using Renci.SshNet.Common;

namespace Rep.Outside.Market;

/// <summary>A partner's SFTP server, and our login to it by key or by password.</summary>
/// <param name="Host">Its name or address.</param>
/// <param name="User">Our user name.</param>
/// <param name="HostKey">
/// The fingerprint that <c>ssh-keygen -l</c> prints, <c>SHA256:…</c>.
/// Several, separated by spaces or commas, allow a change of key.
/// </param>
/// <param name="Inbound">The folder on it that we collect from.</param>
/// <param name="Outbound">The folder on it that we send to.</param>
public sealed record SftpServer(string Host, string User, string HostKey, string Inbound, string Outbound)
{
    public int Port { get; init; } = 22;

    /// <summary>The text of a private key file.</summary>
    public string? PrivateKey { get; init; }

    /// <summary>The key's passphrase or, with no key, the password.</summary>
    public string? Password { get; init; }

    public override string ToString() => $"sftp://{User}@{Host}:{Port}";
}

/// <summary>SFTP with a pinned host key. A file that has been stored is deleted from the server.</summary>
public sealed class SftpTransport : DropBox
{
    private readonly SftpServer server;
    private readonly SftpClient client;
    private readonly SemaphoreSlim turn = new(1);
    private string? strangeKey;

    public SftpTransport(SftpServer server)
    {
        this.server = server;
        var pins = server
            .HostKey.Split([' ', ','])
            .Where(word => word.StartsWith("SHA256:", StringComparison.Ordinal))
            .Select(pin => pin.TrimEnd('='))
            .ToList();
        if (pins.Count == 0)
            throw new ArgumentException(
                $"{server} needs its host key's fingerprint, starting with SHA256:, as ssh-keygen -l prints it."
            );

        client = server switch
        {
            { PrivateKey: { } key } => new SftpClient(server.Host, server.Port, server.User, ReadKey(key)),
            { Password: { } password } => new SftpClient(server.Host, server.Port, server.User, password),
            _ => throw new ArgumentException($"{server} needs a private key or a password."),
        };
        client.OperationTimeout = TimeSpan.FromMinutes(2);
        client.HostKeyReceived += (_, offer) =>
        {
            var fingerprint = $"SHA256:{offer.FingerPrintSHA256}";
            offer.CanTrust = pins.Contains(fingerprint);
            strangeKey = offer.CanTrust ? null : $"{offer.HostKeyName} {fingerprint}";
        };
    }

    /// <summary>
    /// Awaited when a file is whole on the server, before it takes its name.
    /// Until then the other side cannot have acted on it.
    /// </summary>
    public Func<Task>? BeforeCompleting { get; init; }

    public override string ToString() => server.ToString();

    public override void Dispose()
    {
        client.Dispose();
        turn.Dispose();
    }

    protected override async Task<T> Visit<T>(Func<Task<T>> work, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            strangeKey = null;
            await client.ConnectAsync(cancel);
            return await work();
        }
        catch (Exception fault) when (fault is SshException or SocketException or IOException)
        {
            throw new TransportFailure(
                strangeKey is null
                    ? $"{server}: {fault.Message}"
                    : $"{server} showed the host key {strangeKey}, which is not the pinned one. Check it with the partner before changing the pin.",
                fault
            );
        }
        finally
        {
            client.Disconnect();
            turn.Release();
        }
    }

    protected override async Task<byte[]?> AlreadySent(string name, CancellationToken cancel)
    {
        if (!await client.ExistsAsync($"{server.Outbound}/{name}", cancel))
            return null;
        using var earlier = new MemoryStream();
        await client.DownloadFileAsync($"{server.Outbound}/{name}", earlier, cancel);
        return earlier.ToArray();
    }

    protected override async Task Put(string name, byte[] content, CancellationToken cancel)
    {
        var draft = $"{server.Outbound}/.{name}.part";
        await client.UploadFileAsync(new MemoryStream(content), draft, cancel);
        await (BeforeCompleting?.Invoke() ?? Task.CompletedTask);
        await client.RenameFileAsync(draft, $"{server.Outbound}/{name}", cancel);
    }

    protected override async Task<IReadOnlyList<Waiting>> List(CancellationToken cancel) =>
        await client
            .ListDirectoryAsync(server.Inbound, cancel)
            .Where(file => file.IsRegularFile && file.Name.AsSpan().IndexOfAny('/', '\\') < 0)
            .Select(file => new Waiting(file.Name, file.Length, file.LastWriteTimeUtc))
            .ToListAsync(cancel);

    protected override async Task<Waiting?> Look(string name, CancellationToken cancel)
    {
        try
        {
            var file = await client.GetAsync($"{server.Inbound}/{name}", cancel);
            return new Waiting(name, file.Length, file.LastWriteTimeUtc);
        }
        catch (SftpPathNotFoundException)
        {
            return null;
        }
    }

    protected override async Task<Stream> Open(string name, CancellationToken cancel) =>
        await client.OpenAsync($"{server.Inbound}/{name}", FileMode.Open, FileAccess.Read, cancel);

    protected override Task Clear(string name, CancellationToken cancel) =>
        client.DeleteFileAsync($"{server.Inbound}/{name}", cancel);

    private PrivateKeyFile ReadKey(string key)
    {
        try
        {
            return new PrivateKeyFile(new MemoryStream(Encoding.UTF8.GetBytes(key)), server.Password);
        }
        catch (SshException fault)
        {
            throw new ArgumentException($"The private key for {server} cannot be read: {fault.Message}", fault);
        }
    }
}
