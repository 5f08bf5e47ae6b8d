using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Rep.Storage;

/// <summary>
/// Keeps connections open between uses. Microsoft.Data.Sqlite's own pool is off: while one thread is taking a
/// connection from it, another can take that connection for a leaked one and be lent it too, with the first one's
/// transaction open.
/// </summary>
internal sealed class SqlitePool(string path, SqliteOpenMode mode) : IDisposable
{
    private const int MostIdle = 32;

    // A writer waits as long as another process's import may take.
    private readonly string address = new SqliteConnectionStringBuilder
    {
        DataSource = path,
        Mode = mode,
        DefaultTimeout = 3600,
        Pooling = false,
    }.ToString();

    private readonly Stack<Lent> idle = new();
    private bool disposed;

    /// <summary>An open connection with no transaction. <c>DisposeAsync</c> gives it back.</summary>
    public SqliteConnection Take()
    {
        lock (idle)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            if (idle.TryPop(out var waiting))
                return waiting;
        }

        var connection = new Lent(address, this);
        connection.Open();
        return connection;
    }

    public void Dispose()
    {
        lock (idle)
        {
            disposed = true;
            while (idle.TryPop(out var connection))
                connection.Dispose();
        }
    }

    // Closing a connection rolls back whatever it has left open.
    private void GiveBack(Lent connection)
    {
        var isClean =
            connection.State == System.Data.ConnectionState.Open && raw.sqlite3_get_autocommit(connection.Handle) != 0;
        lock (idle)
        {
            if (isClean && !disposed && idle.Count < MostIdle)
            {
                idle.Push(connection);
                return;
            }
        }

        connection.Dispose();
    }

    private sealed class Lent(string address, SqlitePool pool) : SqliteConnection(address)
    {
#pragma warning disable CA2215 // The base method would close it.
        public override ValueTask DisposeAsync()
#pragma warning restore CA2215
        {
            pool.GiveBack(this);
            return default;
        }
    }
}
