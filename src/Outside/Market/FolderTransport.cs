namespace Rep.Outside.Market;

/// <summary>
/// Watched folders. A file that has been stored is moved into <c>done</c>, inside the inbound folder.
/// </summary>
public sealed class FolderTransport(string inbound, string outbound) : DropBox
{
    public override string ToString() => $"The folder {outbound}";

    public override void Dispose()
    {
        // Nothing stays open between calls.
    }

    protected override async Task<T> Visit<T>(Func<Task<T>> work, CancellationToken cancel)
    {
        try
        {
            return await work();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new TransportFailure(fault.Message, fault);
        }
    }

    protected override async Task<byte[]?> AlreadySent(string name, CancellationToken cancel) =>
        File.Exists(Path.Combine(outbound, name))
            ? await File.ReadAllBytesAsync(Path.Combine(outbound, name), cancel)
            : null;

    protected override Task Put(string name, byte[] content, CancellationToken cancel) =>
        WholeFile.Write(Path.Combine(outbound, name), content, cancel);

    // A link could lead anywhere on this machine, so only plain files are the partner's.
    protected override Task<IReadOnlyList<Waiting>> List(CancellationToken cancel) =>
        Task.FromResult<IReadOnlyList<Waiting>>([
            .. Directory
                .CreateDirectory(inbound)
                .EnumerateFiles()
                .Where(file => file.LinkTarget is null)
                .Select(Describe),
        ]);

    protected override Task<Waiting?> Look(string name, CancellationToken cancel) =>
        Task.FromResult(new FileInfo(Path.Combine(inbound, name)) is { Exists: true } file ? Describe(file) : null);

    protected override Task<Stream> Open(string name, CancellationToken cancel) =>
        Task.FromResult<Stream>(File.OpenRead(Path.Combine(inbound, name)));

    protected override Task Clear(string name, CancellationToken cancel)
    {
        var done = Directory.CreateDirectory(Path.Combine(inbound, "done")).FullName;
        var kept = Path.Combine(done, name);
        File.Move(Path.Combine(inbound, name), File.Exists(kept) ? $"{kept}.{Guid.CreateVersion7():N}" : kept);
        return Task.CompletedTask;
    }

    private static Waiting Describe(FileInfo file) => new(file.Name, file.Length, file.LastWriteTimeUtc);
}
