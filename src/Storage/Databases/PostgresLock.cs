using Npgsql;

namespace Rep.Storage;

/// <summary>
/// An advisory lock on a connection of its own. A restart of the server drops it, so it is taken again as soon as it can be.
/// In between, two holders are possible: what keeps the book right then is the version on every state.
/// </summary>
internal sealed class PostgresLock : IAsyncDisposable
{
    private static readonly TimeSpan Check = TimeSpan.FromSeconds(1);

    private readonly PeriodicTimer timer = new(Check);
    private readonly Task keeping;
    private NpgsqlConnection? held;

    private PostgresLock(NpgsqlConnection connection, Func<Task<NpgsqlConnection?>> take) =>
        (held, keeping) = (connection, Keep(take));

    public static async Task<IAsyncDisposable?> Try(string address, string name, bool shared) =>
        await Take(address, name, shared) is { } connection
            ? new PostgresLock(connection, () => Take(address, name, shared))
            : null;

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await keeping;
        await (held?.DisposeAsync() ?? default);
    }

    private static async Task<NpgsqlConnection?> Take(string address, string name, bool shared)
    {
        var connection = new NpgsqlConnection(address);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(
            $"SELECT pg_try_advisory_lock{(shared ? "_shared" : "")}(hashtext(current_schema()), hashtext($1))",
            connection
        );
        command.Parameters.Add(new NpgsqlParameter { Value = name });
        if (await command.ExecuteScalarAsync() is true)
            return connection;
        await connection.DisposeAsync();
        return null;
    }

    private async Task Keep(Func<Task<NpgsqlConnection?>> take)
    {
        while (await timer.WaitForNextTickAsync())
        {
            try
            {
                held ??= await take();
                await using var ping = held is null
                    ? null
                    : new NpgsqlCommand("SELECT 1", held) { CommandTimeout = 60 };
                await (ping?.ExecuteNonQueryAsync() ?? Task.CompletedTask);
            }
            catch (Exception error)
                when (error is NpgsqlException or InvalidOperationException or System.Net.Sockets.SocketException)
            {
                await (held?.DisposeAsync() ?? default);
                held = null;
            }
        }
    }
}
