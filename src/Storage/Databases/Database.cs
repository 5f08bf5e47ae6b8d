using System.Data.Common;

namespace Rep.Storage;

/// <summary>A book's database. Both kinds run the same SQL.</summary>
public abstract class Database : Writer, IAsyncDisposable
{
    /// <summary>
    /// Raised after each commit in this process, so that the dispatcher need not wait for its next look.
    /// </summary>
    public event Action? Committed;

    /// <summary>Raised in place of <see cref="Committed"/> after <see cref="WriteUnseen"/>.</summary>
    public event Action? CommittedUnseen;

    /// <summary>Raised just before each commit. What a handler throws undoes it.</summary>
    public event Action? Committing;

    /// <summary>Where it is, with no password.</summary>
    public abstract string Name { get; }

    public static Database At(string folder, string? connection) =>
        connection is null ? new SqliteDatabase(folder) : new PostgresDatabase(connection, folder);

    /// <summary>
    /// All of it or none. SQLite has one writer at a time, so the work must not wait for another commit.
    /// </summary>
    public async Task<T> Transact<T>(Func<Transaction, Task<T>> work)
    {
        var result = await Commit(work);
        Committed?.Invoke();
        return result;
    }

    /// <summary>Commits rows that no grain may see yet, so the dispatcher is not woken to wade through them.</summary>
    public async Task WriteUnseen(FlatRow[] rows)
    {
        await Commit(async transaction =>
        {
            await transaction.Write(rows);
            return true;
        });
        CommittedUnseen?.Invoke();
    }

    public Task Transact(Func<Transaction, Task> work) =>
        Transact(async transaction =>
        {
            await work(transaction);
            return true;
        });

    internal override Task<int> Execute(Sql sql) => Transact(transaction => transaction.Execute(sql));

    public override Task Write(params IEnumerable<Row> rows) => Transact(transaction => transaction.Write(rows));

    /// <summary>How many commits of grains are worth running side by side.</summary>
    public virtual int Writers => 1;

    /// <summary>A view of one moment, for reading only. It holds up no writer.</summary>
    public abstract Task<Transaction> Snapshot();

    /// <summary>
    /// A <see cref="Snapshot"/> whose queries all look up keys, as in <see cref="Transaction.ByIndexes"/>.
    /// </summary>
    public virtual Task<Transaction> KeySnapshot() => Snapshot();

    /// <summary>
    /// A lock across processes, which goes when it is disposed or its process dies. Null if another has it.
    /// </summary>
    public abstract Task<IAsyncDisposable?> TryLock(string name);

    public async Task<IAsyncDisposable> Lock(string name, CancellationToken cancel = default)
    {
        while (true)
        {
            if (await TryLock(name) is { } held)
                return held;
            await Task.Delay(100, cancel);
        }
    }

    /// <summary>
    /// After many of a table's rows are deleted. SQLite gives their pages to the next table that grows.
    /// </summary>
    internal virtual Task GiveBackSpace(string table) => Task.CompletedTask;

    public abstract Task<bool> HasBook();

    /// <summary>
    /// A query for every table's columns in order: table, column, declared type, and whether it counts up by itself.
    /// </summary>
    internal abstract Sql Columns { get; }

    /// <summary>
    /// Whether the database failed for what it was asked, and would again, as against being away, full or closed to us.
    /// </summary>
    public abstract bool IsRefusal(Exception error);

    /// <summary>A migration's text in this database's words.</summary>
    public abstract string Translate(string migration);

    internal abstract DbCommand CommandOn(DbConnection connection, Sql sql);

    public abstract ValueTask DisposeAsync();

    protected abstract Task<Transaction> Begin();

    protected abstract ValueTask<DbConnection> Connect();

    private async Task<T> Commit<T>(Func<Transaction, Task<T>> work)
    {
        await using var transaction = await Begin();
        var result = await work(transaction);
        Committing?.Invoke();
        await transaction.Commit();
        return result;
    }

    private protected override async ValueTask<(DbCommand Command, DbConnection? Borrowed)> Command(Sql sql)
    {
        var connection = await Connect();
        try
        {
            return (CommandOn(connection, sql), connection);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }
}

public abstract class Transaction(Database database, DbConnection connection) : Writer, IAsyncDisposable
{
    private bool committed;

    internal override string Folder => database.Folder;

    internal override async Task<int> Execute(Sql sql)
    {
        await using var command = database.CommandOn(connection, sql);
        return await command.ExecuteNonQueryAsync();
    }

    public override Task Write(params IEnumerable<Row> rows) => Write(FlatRow.Of([.. rows]));

    /// <summary>
    /// PostgreSQL may refuse two rows of which one replaces the other. <see cref="FlatRow.Of"/> gives none such.
    /// </summary>
    public async Task Write(IEnumerable<FlatRow> rows)
    {
        var tables = new Dictionary<Shape, List<FlatRow>>();
        foreach (var row in rows)
            (tables.TryGetValue(row.Shape, out var list) ? list : tables[row.Shape] = []).Add(row);
        foreach (
            var (shape, list) in tables
                .OrderBy(table => table.Key.Write)
                .ThenBy(table => table.Key.Table, StringComparer.Ordinal)
        )
            await Write(shape, list);
    }

    /// <summary>Stores the states whose versions follow those stored, and says which they were.</summary>
    public abstract Task<HashSet<Recipient>> Advance(IReadOnlyList<(Recipient Owner, FlatRow State)> states);

    /// <summary>
    /// Does some work whose queries look up keys. A table that has just grown from nothing has no statistics yet, and a
    /// planner that believed them would read all of it for every batch.
    /// </summary>
    public virtual Task ByIndexes(Func<Task> work) => work();

    /// <summary>
    /// Readies it for grains' commits. Returns the catalogue's version, which nobody can raise until it ends.
    /// </summary>
    public abstract Task<long> BeginTurns();

    public Task Savepoint(string name) => Execute($"SAVEPOINT {Sql.Raw(name)}");

    /// <summary>Undoes what was done since a savepoint, which stays.</summary>
    public Task RollBackTo(string savepoint) => Execute($"ROLLBACK TO SAVEPOINT {Sql.Raw(savepoint)}");

    public Task Release(string savepoint) => Execute($"RELEASE SAVEPOINT {Sql.Raw(savepoint)}");

    public async Task Commit()
    {
        await Execute($"COMMIT");
        committed = true;
    }

    public virtual async ValueTask DisposeAsync()
    {
        try
        {
            if (!committed && connection.State == System.Data.ConnectionState.Open)
                await Execute($"ROLLBACK");
        }
        catch (DbException)
        {
            // The database has already rolled it back, and the error that caused that is on its way up.
        }

        await connection.DisposeAsync();
    }

    protected abstract Task Write(Shape shape, List<FlatRow> rows);

    private protected override ValueTask<(DbCommand Command, DbConnection? Borrowed)> Command(Sql sql) =>
        new((database.CommandOn(connection, sql), null));
}
