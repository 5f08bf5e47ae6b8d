using System.Data.Common;
using System.Net.Sockets;
using Medallion.Threading;
using Medallion.Threading.Postgres;

namespace Rep.Storage;

/// <summary>
/// An advisory lock that a restart of the server does not end: it is taken again as soon as it can be.
/// In between, two holders are possible: what keeps the book right then is the version on every state.
/// </summary>
internal sealed class PostgresLock : IAsyncDisposable
{
    private readonly PeriodicTimer checks = new(TimeSpan.FromSeconds(1));
    private readonly Task keeping;
    private IDistributedSynchronizationHandle? held;

    private PostgresLock(IDistributedSynchronizationHandle first, Func<Task<IDistributedSynchronizationHandle?>> take)
    {
        held = first;
        keeping = Hold(take);
    }

    public static async Task<IAsyncDisposable?> Try(string connection, PostgresAdvisoryLockKey key, bool shared)
    {
        var advisory = new PostgresDistributedReaderWriterLock(key, connection, options =>
            options.UseMultiplexing(false)
        );
        async Task<IDistributedSynchronizationHandle?> Take() =>
            shared ? await advisory.TryAcquireReadLockAsync() : await advisory.TryAcquireWriteLockAsync();

        return await Take() is { } first ? new PostgresLock(first, Take) : null;
    }

    public async ValueTask DisposeAsync()
    {
        checks.Dispose();
        await keeping;
        await Release();
    }

    private static bool IsOutage(Exception error) =>
        error is DbException or InvalidOperationException or SocketException;

    private async Task Hold(Func<Task<IDistributedSynchronizationHandle?>> take)
    {
        while (await checks.WaitForNextTickAsync())
        {
            try
            {
                if (held?.HandleLostToken.IsCancellationRequested == true)
                    await Release();
                held ??= await take();
            }
            catch (Exception error) when (IsOutage(error))
            {
                // The server is still away. The next check tries again.
            }
        }
    }

    private async Task Release()
    {
        (var handle, held) = (held, null);
        try
        {
            await (handle?.DisposeAsync() ?? default);
        }
        catch (Exception error) when (IsOutage(error))
        {
            // The lock went with its connection.
        }
    }
}
