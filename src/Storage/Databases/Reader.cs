using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;
using Rep.Domain.Billing;
using Rep.Domain.Usage;
using Rep.Storage.Billing;
using Rep.Storage.Usage;

namespace Rep.Storage;

/// <summary>Where queries run: a database, or one transaction in it.</summary>
public abstract class Reader
{
    /// <summary>The book's data folder.</summary>
    internal abstract string Folder { get; }

    /// <summary>Rows as they come, in constant memory.</summary>
    internal async IAsyncEnumerable<T> Stream<T>(Sql sql, [EnumeratorCancellation] CancellationToken cancel = default)
    {
        await foreach (var row in Stream(typeof(T), sql, cancel))
            yield return row is null ? default! : (T)row;
    }

    internal async Task<List<T>> Query<T>(Sql sql) => await Stream<T>(sql).ToListAsync();

    /// <summary>The first row, or the type's default if there is none.</summary>
    internal async Task<T?> First<T>(Sql sql) => await Stream<T>(sql).FirstOrDefaultAsync();

    /// <summary>Runs a decision, and again with more history each time that it asks for some.</summary>
    public ValueTask<T> Decide<T>(Dictionary<Lookup, Row[]> history, Func<T> decide) =>
        Decide(history, decide, History);

    /// <inheritdoc cref="Decide{T}(Dictionary{Lookup, Row[]}, Func{T})"/>
    public static async ValueTask<T> Decide<T>(
        Dictionary<Lookup, Row[]> history,
        Func<T> decide,
        Func<Lookup, Task<Row[]>> load
    )
    {
        while (true)
        {
            try
            {
                return decide();
            }
            catch (HistoryNeeded need)
            {
                foreach (var lookup in need.Lookups)
                    history[lookup] = await load(lookup);
            }
        }
    }

    public Task<Row[]> History(Lookup lookup) => History(lookup.RowType, lookup.Column, lookup.Values.Split('\n'));

    internal async Task<Row[]> History(Type rowType, string property, IEnumerable<string> values)
    {
        if (rowType == typeof(MeterDay))
            return [.. await this.MeterDaysIn(values.Select(slot => long.Parse(slot, CultureInfo.InvariantCulture)))];

        if (rowType == typeof(BillLineRow))
            return [.. await this.LinesOfBills(values.Select(bill => new BillNumber(bill)))];

        var shape = Shape.Of(rowType);
        var column = Shape.ColumnOf(property);

        Sql sql =
            $"SELECT {Sql.Raw(shape.ColumnList)} FROM {Sql.Raw(shape.Table)} WHERE {Sql.Raw(column)} {Sql.In(values)}";
        return await Stream(rowType, sql, default).Select(row => (Row)row!).ToArrayAsync();
    }

    /// <summary>A command on an open connection, and what to let go of afterwards.</summary>
    private protected abstract ValueTask<(DbCommand Command, DbConnection? Borrowed)> Command(Sql sql);

    /// <summary>
    /// Whether the first statement on a connection, which has changed nothing, should be tried once more after this
    /// error.
    /// </summary>
    protected virtual bool Recovers(DbException error) => false;

    protected async ValueTask<T> RetryOnce<T>(Func<ValueTask<T>> first)
    {
        try
        {
            return await first();
        }
        catch (DbException error) when (Recovers(error))
        {
            return await first();
        }
    }

    private async ValueTask<(DbCommand Command, DbConnection? Borrowed, DbDataReader Reader)> Open(
        Sql sql,
        CancellationToken cancel
    )
    {
        var (command, borrowed) = await Command(sql);
        try
        {
            return (command, borrowed, await command.ExecuteReaderAsync(cancel));
        }
        catch
        {
            await command.DisposeAsync();
            await (borrowed?.DisposeAsync() ?? default);
            throw;
        }
    }

    private IAsyncEnumerable<object?> Stream(Type type, Sql sql, CancellationToken cancel) =>
        sql.Values<LinesTable>().Any() ? RowsWithArchive(type, sql, cancel) : Rows(type, sql, cancel);

    private async IAsyncEnumerable<object?> RowsWithArchive(
        Type type,
        Sql sql,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        await using var snapshot = this is Database database ? await database.Snapshot() : null;
        var moment = snapshot ?? (Transaction)this;
        await foreach (var row in moment.Rows(type, await BillLines.WithArchived(sql, moment), cancel))
            yield return row;
    }

    private async IAsyncEnumerable<object?> Rows(Type type, Sql sql, [EnumeratorCancellation] CancellationToken cancel)
    {
        var (command, borrowed, reader) = await RetryOnce(() => Open(sql, cancel));
        await using (borrowed)
        await using (command)
        await using (reader)
        {
            var map = Mapping.For(type, reader);
            while (await reader.ReadAsync(cancel))
                yield return map(reader);
        }
    }
}
