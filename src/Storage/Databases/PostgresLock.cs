using System.Data.Common;
using System.Net.Sockets;
using Medallion.Threading.Postgres;
using Npgsql;

namespace Rep.Storage;

/// <summary>
/// An advisory lock that a restart of the server does not end: it is taken again as soon as it can be.
/// In between, two holders are possible: what keeps the book right then is the version on every state.
/// </summary>
internal sealed class PostgresLock(NpgsqlDataSource source, PostgresAdvisoryLockKey key, bool shared) : IAsyncDisposable
{
    private readonly NpgsqlConnection connection = source.CreateConnection();
    private readonly PeriodicTimer checks = new(TimeSpan.FromSeconds(1));
    private Task keeping = Task.CompletedTask;
    private IAsyncDisposable? held;

    public static async Task<IAsyncDisposable?> Try(NpgsqlDataSource source, PostgresAdvisoryLockKey key, bool shared)
    {
        var advisory = new PostgresLock(source, key, shared);
        try
        {
            await advisory.Take();
        }
        finally
        {
            if (advisory.held is null)
                await advisory.DisposeAsync();
        }

        if (advisory.held is null)
            return null;

        advisory.keeping = advisory.Keep();
        return advisory;
    }

    public async ValueTask DisposeAsync()
    {
        checks.Dispose();
        await keeping;
        try
        {
            await (held?.DisposeAsync() ?? default);
        }
        catch (Exception error) when (IsOutage(error))
        {
            Abandon();
        }

        await connection.DisposeAsync();
    }

    private static bool IsOutage(Exception error) =>
        error is DbException or InvalidOperationException or SocketException;

    // A connection that may still hold the lock must not go back to the pool.
    private void Abandon()
    {
        held = null;
        source.Clear();
    }

    private async Task Take()
    {
        await connection.CloseAsync();
        await connection.OpenAsync();
        var advisory = new PostgresDistributedReaderWriterLock(key, connection);
        held = shared ? await advisory.TryAcquireReadLockAsync() : await advisory.TryAcquireWriteLockAsync();
    }

    private async Task Keep()
    {
        while (await checks.WaitForNextTickAsync())
        {
            try
            {
                await (held is null ? Take() : Ping());
            }
            catch (Exception error) when (IsOutage(error))
            {
                Abandon();
            }
        }
    }

    // Not the handle's own watch, which sleeps on the server for a minute at a time.
    // A killed command would hold its lock until that sleep ended.
    private async Task Ping()
    {
        await using var ping = new NpgsqlCommand("SELECT 1", connection) { CommandTimeout = 60 };
        await ping.ExecuteNonQueryAsync();
    }
}
