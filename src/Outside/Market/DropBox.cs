using System.Text;
using System.Text.RegularExpressions;

namespace Rep.Outside.Market;

/// <summary>
/// A pair of folders shared with a partner, on this machine or theirs. It never takes or leaves a half-written file.
/// </summary>
public abstract partial class DropBox : IMarketTransport
{
    private static readonly string[] DraftEndings = [".part", ".partial", ".filepart", ".tmp", ".temp", ".crdownload"];

    /// <summary>
    /// How long a file must be seen not to change. Two looks are compared, so the partner's clock does not matter.
    /// </summary>
    public TimeSpan Settle { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>
    /// How long an empty file, or X12 with no IEA, is left alone.
    /// After that it is taken, for the import to report as cut short.
    /// </summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(30);

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public Task Send(string name, byte[] content, CancellationToken cancel = default) =>
        Visit(
            async () =>
            {
                if (!FileName().IsMatch(name) || IsDraft(name))
                    throw new ArgumentException(
                        $"\"{name}\" is not a name for a market file: use letters, digits, dots, dashes and underscores.",
                        nameof(name)
                    );

                if (await AlreadySent(name, cancel) is not { } earlier)
                    await Put(name, content, cancel);
                else if (!earlier.AsSpan().SequenceEqual(content))
                    throw new TransportFailure($"{this} already holds a different file named {name}.");
                return name;
            },
            cancel
        );

    public Task<Collected> Collect(StoreFile store, CancellationToken cancel = default) =>
        Visit(
            async () =>
            {
                List<string> taken = [],
                    unfinished = [];
                List<(string, Exception)> failed = [];
                var before = (await List(cancel)).Where(file => !IsDraft(file.Name)).ToHashSet();
                if (before.Count > 0)
                    await Task.Delay(Settle, Time, cancel);

                foreach (
                    var file in before.OrderBy(file => file.Written).ThenBy(file => file.Name, StringComparer.Ordinal)
                )
                {
                    try
                    {
                        (await Take(file, store, cancel) ? taken : unfinished).Add(file.Name);
                    }
                    catch (Exception fault) when (fault is not OperationCanceledException)
                    {
                        // One bad file must not hold up those behind it.
                        failed.Add((file.Name, fault));
                    }
                }
                return new Collected(taken, unfinished, failed);
            },
            cancel
        );

    public abstract void Dispose();

    /// <summary>
    /// Runs the work while connected, and turns the faults of the way there into <see cref="TransportFailure"/>.
    /// </summary>
    protected abstract Task<T> Visit<T>(Func<Task<T>> work, CancellationToken cancel);

    protected abstract Task<byte[]?> AlreadySent(string name, CancellationToken cancel);

    protected abstract Task Put(string name, byte[] content, CancellationToken cancel);

    protected abstract Task<IReadOnlyList<Waiting>> List(CancellationToken cancel);

    protected abstract Task<Waiting?> Look(string name, CancellationToken cancel);

    protected abstract Task<Stream> Open(string name, CancellationToken cancel);

    protected abstract Task Clear(string name, CancellationToken cancel);

    private static bool IsDraft(string name) =>
        name.StartsWith('.')
        || name.StartsWith('~')
        || DraftEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private async Task<bool> Take(Waiting file, StoreFile store, CancellationToken cancel)
    {
        if (await Look(file.Name, cancel) != file)
            return false;

        await using (var content = await Open(file.Name, cancel))
        {
            if (Time.GetUtcNow() - file.Written < Patience && await LooksCutShort(content, cancel))
                return false;
            content.Position = 0;
            await store(file.Name, content);
        }

        // What was added while we read it has not been stored, so the file stays for the next visit.
        if (await Look(file.Name, cancel) != file)
            return false;
        await Clear(file.Name, cancel);
        return true;
    }

    private static async Task<bool> LooksCutShort(Stream content, CancellationToken cancel)
    {
        var bytes = new byte[Math.Min(content.Length, 512)];
        async Task<string> ReadAt(long position)
        {
            content.Position = position;
            await content.ReadExactlyAsync(bytes, cancel);
            return Encoding.Latin1.GetString(bytes).Replace("\0", "").Replace("\r", "").Replace("\n", "");
        }
        return bytes.Length == 0
            || (Header().IsMatch(await ReadAt(0)) && !Trailer().IsMatch(await ReadAt(content.Length - bytes.Length)));
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._-]{0,199}\z")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\A[^A-Za-z0-9]*ISA[^A-Za-z0-9]")]
    private static partial Regex Header();

    [GeneratedRegex(@"IEA[^A-Za-z0-9][0-9]+[^A-Za-z0-9][0-9]+[^A-Za-z0-9]*\z")]
    private static partial Regex Trailer();

    protected sealed record Waiting(string Name, long Length, DateTimeOffset Written);
}
