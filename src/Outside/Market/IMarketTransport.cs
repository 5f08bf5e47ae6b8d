namespace Rep.Outside.Market;

/// <summary>
/// The way that files go to and come from one trading partner.
/// Either call throws <see cref="TransportFailure"/> and is safe to repeat.
/// </summary>
public interface IMarketTransport : IDisposable
{
    /// <summary>Returns once the partner has the whole file.</summary>
    Task Send(string name, byte[] content, CancellationToken cancel = default);

    /// <summary>
    /// Gives each whole file that waits to <paramref name="store"/>, and clears it away only when that has returned.
    /// A crash in between brings the file again.
    /// </summary>
    Task<Collected> Collect(StoreFile store, CancellationToken cancel = default);
}

/// <summary>Keeps a received file for good.</summary>
public delegate Task StoreFile(string name, Stream content);

/// <summary>
/// The names taken, the names still being written, and the files left in place because they could not be read or
/// stored.
/// </summary>
public sealed record Collected(
    IReadOnlyList<string> Taken,
    IReadOnlyList<string> Unfinished,
    IReadOnlyList<(string Name, Exception Fault)> Failed
);

public sealed class TransportFailure(string message, Exception? cause = null) : Exception(message, cause);
