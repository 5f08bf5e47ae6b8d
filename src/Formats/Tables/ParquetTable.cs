using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Rep.Formats.Tables;

/// <summary>Writes a table as Parquet, a group of rows at a time.</summary>
internal static class ParquetTable
{
    private const int RowsInGroup = 50_000;

    /// <param name="types">Of the columns' cells. With none, they are those of the first rows.</param>
    public static async Task Write(
        Stream output,
        IReadOnlyList<string> names,
        IEnumerable<IReadOnlyList<object?>> rows,
        IReadOnlyList<Type>? types
    )
    {
        using var groups = rows.Chunk(RowsInGroup).GetEnumerator();
        var hasRows = groups.MoveNext();
        var first = hasRows ? groups.Current : [];
        Type TypeOf(int place) =>
            types?[place]
            ?? first.Select(row => row[place]?.GetType()).FirstOrDefault(type => type is not null)
            ?? typeof(string);

        var columns = names.Select((name, place) => ColumnOf(name, TypeOf(place))).ToList();
        await using var writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)),
            output
        );
        for (; hasRows; hasRows = groups.MoveNext())
        {
            using var group = writer.CreateRowGroup();
            foreach (var (place, column) in columns.Index())
                await column.Write(group, Array.ConvertAll(groups.Current, row => row[place]));
        }
    }

    private static Column ColumnOf(string name, Type type)
    {
        if (type == typeof(bool))
            return Of(new DataField<bool?>(name), cell => (bool)cell);
        if (type == typeof(int) || type == typeof(long))
            return Of(new DataField<long?>(name), cell => Convert.ToInt64(cell, CultureInfo.InvariantCulture));
        if (type == typeof(decimal) || type == typeof(double))
            return Of(new DecimalDataField(name, precision: 28, scale: 9, isNullable: true), cell =>
                Math.Round(Convert.ToDecimal(cell, CultureInfo.InvariantCulture), 9)
            );
        if (type == typeof(LocalDate))
            return Of(new DataField<DateOnly?>(name), cell => ((LocalDate)cell).ToDateOnly());

        var field = new DataField<string>(name);
        return new(field, (group, cells) =>
            group.WriteAsync(field, Array.ConvertAll(cells, cell => cell is null ? null : TableWriter.Spell(cell)))
        );
    }

    private static Column Of<T>(DataField field, Func<object, T> convert)
        where T : struct =>
        new(field, (group, cells) =>
            group.WriteAsync<T>(
                field,
                Array.ConvertAll(cells, cell => cell is null ? null : (T?)convert(cell)).AsMemory()
            )
        );

    private sealed record Column(DataField Field, Func<ParquetRowGroupWriter, object?[], Task> Write);
}
