using System.Data.Common;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Rep.Storage;

/// <summary>A book in one file of the data folder, in WAL mode with full sync.</summary>
public sealed class SqliteDatabase(string folder) : Database
{
    private const int SqlError = 1,
        Mismatch = 20;
    private const int Constraint = 19;
    private const int TooBig = 18;

    private readonly SemaphoreSlim oneWriter = new(1, 1);
    private readonly SqlitePool readers = new(PathIn(folder), SqliteOpenMode.ReadWrite);

    // The writer has a pool of its own, so that it keeps its large cache.
    private readonly SqlitePool writers = new(PathIn(folder), SqliteOpenMode.ReadWriteCreate);

    public override string Name { get; } = PathIn(folder);

    internal override string Folder => folder;

    // Every integer has 64 bits here.
    internal override Sql Columns =>
        $"""
            SELECT t.name, c.name, replace(lower(c.type), 'integer', 'bigint'), FALSE
            FROM sqlite_master t, pragma_table_info(t.name) c
            WHERE t.type = 'table' AND t.name NOT LIKE 'sqlite%'
            ORDER BY t.name, c.cid
            """;

    public override async Task<bool> HasBook() =>
        File.Exists(Name) && await First<bool>($"SELECT count(*) FROM sqlite_master WHERE name = 'migrations'");

    public override bool IsRefusal(Exception error) =>
        error is SqliteException { SqliteErrorCode: SqlError or Constraint or TooBig or Mismatch };

    public override string Translate(string migration) =>
        migration
            .Replace("$id$", "INTEGER PRIMARY KEY AUTOINCREMENT")
            .Replace("$bytes$", "blob")
            .Replace("$clustered$", "WITHOUT ROWID")
            .Replace("$by_slot$", "")
            .Replace("$by_date$", "")
            .Replace("bigint PRIMARY KEY", "INTEGER PRIMARY KEY");

    internal override DbCommand CommandOn(DbConnection connection, Sql sql)
    {
        var (text, values) = sql.Render(
            (name, list) =>
                ($"IN (SELECT value FROM json_each({name}))", JsonSerializer.Serialize(list, list.GetType()))
        );
        var command = ((SqliteConnection)connection).CreateCommand();
        command.CommandText = text;
        for (var i = 0; i < values.Count; i++)
            command.Parameters.AddWithValue($"${i + 1}", values[i]);
        return command;
    }

    public override Task<IAsyncDisposable?> TryLock(string name)
    {
        MakeFolder();
        Directory.CreateDirectory(Path.Combine(folder, "locks"));
        try
        {
            return Task.FromResult<IAsyncDisposable?>(
                new FileStream(
                    Path.Combine(folder, "locks", name),
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None
                )
            );
        }
        catch (IOException) when (File.Exists(Path.Combine(folder, "locks", name)))
        {
            return Task.FromResult<IAsyncDisposable?>(null);
        }
    }

    public override Task<Transaction> Snapshot() => Started(new SqliteWork(this, readers.Take(), null), $"BEGIN");

    public override ValueTask DisposeAsync()
    {
        readers.Dispose();
        writers.Dispose();

        oneWriter.Dispose();
        return default;
    }

    // Whoever can read the folder has the whole book.
    private DirectoryInfo MakeFolder() =>
        OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(
                folder,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );

    protected override async Task<Transaction> Begin()
    {
        MakeFolder();
        await oneWriter.WaitAsync();
        SqliteConnection connection;
        try
        {
            connection = writers.Take();
        }
        catch
        {
            oneWriter.Release();
            throw;
        }

        return await Started(
            new SqliteWork(this, connection, oneWriter),
            $"""
            PRAGMA page_size = 16384; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -131072;
            PRAGMA wal_autocheckpoint = 8000; PRAGMA journal_size_limit = 268435456; BEGIN IMMEDIATE
            """
        );
    }

    protected override ValueTask<DbConnection> Connect() => new(readers.Take());

    private static string PathIn(string folder) => Path.GetFullPath(Path.Combine(folder, "book.db"));

    private static async Task<Transaction> Started(Transaction transaction, Sql begin)
    {
        try
        {
            await transaction.Execute(begin);
            return transaction;
        }
        catch
        {
            await transaction.DisposeAsync();
            throw;
        }
    }

    private sealed class SqliteWork : Transaction
    {
        private readonly SqliteConnection connection;
        private readonly SemaphoreSlim? turn;

        public SqliteWork(Database database, SqliteConnection connection, SemaphoreSlim? turn)
            : base(database, connection) => (this.connection, this.turn) = (connection, turn);

        public override Task<long> BeginTurns() => First<long>($"SELECT catalogue_version FROM book");

        public override Task<HashSet<Recipient>> Advance(IReadOnlyList<(Recipient Owner, FlatRow State)> states)
        {
            using var statement = Prepare(TextOf(Shape.Of(typeof(StateRow))) + StateRow.VersionGuard);
            return Task.FromResult(
                states.Where(each => Run(statement, each.State) > 0).Select(each => each.Owner).ToHashSet()
            );
        }

        public override async ValueTask DisposeAsync()
        {
            await base.DisposeAsync();
            turn?.Release();
        }

        protected override Task Write(Shape shape, List<FlatRow> rows)
        {
            using var statement = Prepare(TextOf(shape));
            foreach (var row in rows)
                Run(statement, row);
            return Task.CompletedTask;
        }

        private static string TextOf(Shape shape)
        {
            var sets = shape.Columns.Select((column, i) => $"{column} = ?{i + 1}").ToArray();
            var key = string.Join(" AND ", sets[..shape.Keys]);
            return shape.Write switch
            {
                Domain.Write.Delete => $"DELETE FROM {shape.Table} WHERE {key}",
                Domain.Write.Update => $"UPDATE {shape.Table} SET {string.Join(", ", sets[shape.Keys..])} WHERE {key}",
                _ => $"""
                    INSERT INTO {shape.Table} ({shape.ColumnList})
                    VALUES ({string.Join(", ", sets.Select(_ => "?"))}){shape.OnConflict}
                    """,
            };
        }

        // Bulk rows are bound by position on SQLite's own interface: ADO.NET looks each parameter up by name for every
        // row.
        private sqlite3_stmt Prepare(string text)
        {
            SqliteException.ThrowExceptionForRC(
                raw.sqlite3_prepare_v2(connection.Handle, text, out var statement),
                connection.Handle
            );
            return statement;
        }

        private int Run(sqlite3_stmt statement, FlatRow row)
        {
            for (var (i, place) = (0, 0); i < row.Shape.Types.Length; i++)
            {
                var bound = row.Next(ref place) is not { Span: var cell }
                    ? raw.sqlite3_bind_null(statement, i + 1)
                    : row.Shape.Types[i] switch
                    {
                        CellType.Text => raw.sqlite3_bind_text(statement, i + 1, cell),
                        CellType.Bytes => raw.sqlite3_bind_blob(statement, i + 1, cell),
                        _ => raw.sqlite3_bind_int64(statement, i + 1, FlatRow.NumberIn(cell)),
                    };
                SqliteException.ThrowExceptionForRC(bound, connection.Handle);
            }

            SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), connection.Handle);
            raw.sqlite3_reset(statement);
            return raw.sqlite3_changes(connection.Handle);
        }
    }
}
