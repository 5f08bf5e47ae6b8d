using System.Diagnostics;
using Npgsql;
using Rep.Storage;

namespace Rep.Benchmarks;

/// <summary>
/// The least that a piece of work could cost: the rows that it left, put into the same indexed tables by bare COPY in
/// one commit.
/// </summary>
internal sealed record CopyFloor(Place Book, long FirstTransaction, long BytesBefore)
{
    /// <summary>
    /// Call it just before the work.
    /// It also has the server write out what came before, so that the work does not pay for that.
    /// </summary>
    public static async Task<CopyFloor> Mark(Place book)
    {
        await using var database = Database.At(book.Data, book.Connection);
        if (
            await database.First<string>($"SHOW fsync") != "on"
            || await database.First<string>($"SHOW synchronous_commit") != "on"
        )
            throw new InvalidOperationException("The benchmark needs fsync and synchronous_commit on.");
        Bench.Administer("CHECKPOINT");
        return new(book, await database.First<long>($"SELECT txid_current() % 4294967296"), await SizeOf(database));
    }

    public async Task<(double Seconds, long Rows, long Bytes)> Measure(Bench bench)
    {
        var folder = bench.Folder();
        var empty = await bench.NewBook(postgres: true, Month.Today);
        await using var database = Database.At(Book.Data, Book.Connection);
        await using var from = new NpgsqlConnection(Book.Connection);
        await from.OpenAsync();
        var tables = await database.Query<string>(
            $"SELECT relname::text FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> 'book'"
        );
        var rows = 0L;
        foreach (var table in tables)
        {
            var written = $"{table} WHERE xmin::text::bigint > {FirstTransaction}";
            rows += await database.First<long>(Sql.Raw($"SELECT count(*) FROM {written}"));
            await using var dump = await from.BeginRawBinaryCopyAsync(
                $"COPY (SELECT * FROM {written}) TO STDOUT (FORMAT binary)"
            );
            await using var file = File.Create(Path.Combine(folder, table));
            await dump.CopyToAsync(file);
        }

        await CopyPartitions(database, empty);
        Bench.Administer("CHECKPOINT");
        var watch = Stopwatch.StartNew();
        await using var to = new NpgsqlConnection(empty.Connection);
        await to.OpenAsync();
        await using var transaction = await to.BeginTransactionAsync();
        foreach (var table in tables)
        {
            await using var file = File.OpenRead(Path.Combine(folder, table));
            await using var copy = await to.BeginRawBinaryCopyAsync($"COPY {table} FROM STDIN (FORMAT binary)");
            await file.CopyToAsync(copy);
        }

        await transaction.CommitAsync();
        return (watch.Elapsed.TotalSeconds, rows, await SizeOf(database) - BytesBefore);
    }

    private static async Task CopyPartitions(Database from, Place to)
    {
        var statements = await from.Query<string>(
            $"""
            SELECT format('CREATE TABLE %s PARTITION OF %s %s', relname, inhparent::regclass, pg_get_expr(relpartbound, oid))
            FROM pg_class JOIN pg_inherits ON inhrelid = oid
            WHERE relkind = 'r'
            """
        );
        await using var database = Database.At(to.Data, to.Connection);
        foreach (var statement in statements)
            await database.Execute(Sql.Raw(statement));
    }

    private static Task<long> SizeOf(Database database) =>
        database.First<long>($"SELECT pg_database_size(current_database())");
}
