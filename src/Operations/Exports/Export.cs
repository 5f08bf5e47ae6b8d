using System.Text.Json;
using Rep.Formats.Tables;

namespace Rep.Operations.Exports;

/// <summary>What is asked of an export.</summary>
public sealed record ExportRequest(TableFormat Format)
{
    /// <summary>Only the rows that may have changed on or after this day.</summary>
    public LocalDate? Since { get; init; }

    /// <summary>For a report.</summary>
    public LocalDate? From { get; init; }

    public LocalDate? To { get; init; }

    internal LocalDate Today { get; init; }
}

/// <summary>A table that can be exported.</summary>
internal abstract class Export
{
    /// <summary>An export that needs more than the usual permission is also audited.</summary>
    public virtual Permission Needs => Permission.Export;

    /// <summary>Whether it can leave out what has not changed.</summary>
    public virtual bool TakesSince => false;

    /// <summary>Whether it is for the days that are asked.</summary>
    public virtual bool TakesDays => false;

    /// <summary>What the table that was just written leaves out, for whoever asked for it.</summary>
    public virtual Task<string?> Caution() => Task.FromResult<string?>(null);

    /// <summary>Writes records as a table whose columns are their parameters, in camel case.</summary>
    public static void WriteRecords<T>(IEnumerable<T> rows, TableFormat format, Stream output)
    {
        var columns = typeof(T)
            .GetConstructors()[0]
            .GetParameters()
            .Select(p => typeof(T).GetProperty(p.Name!)!)
            .ToArray();
        TableWriter.Write(
            output,
            format,
            [.. columns.Select(c => JsonNamingPolicy.CamelCase.ConvertName(c.Name))],
            rows.Select(row => Array.ConvertAll(columns, c => Cell(c.GetValue(row)))),
            Array.ConvertAll(columns, c => TypeOfCell(c.PropertyType))
        );
    }

    /// <summary>The same for a short table that is wanted whole.</summary>
    public static byte[] Bytes<T>(IEnumerable<T> rows, TableFormat format)
    {
        using var bytes = new MemoryStream();
        WriteRecords(rows, format, bytes);
        return bytes.ToArray();
    }

    public abstract Task Write(Reader reader, ExportRequest request, Stream output);

    protected static object? Cell(object? value) =>
        value switch
        {
            Money money => money.Dollars,
            EsiId or AccountNumber or BillNumber => value.ToString(),
            Enum word => JsonNamingPolicy.KebabCaseLower.ConvertName(word.ToString()),
            _ => value,
        };

    private static Type TypeOfCell(Type type)
    {
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        return plain == typeof(Money) ? typeof(decimal) : plain;
    }
}

/// <summary>An export that is one query. Its columns are the parameters of <typeparamref name="T"/>.</summary>
internal sealed class QueryExport<T>(Func<Reader, ExportRequest, IAsyncEnumerable<T>> rows, bool takesSince) : Export
{
    public override bool TakesSince => takesSince;

    public override Task Write(Reader reader, ExportRequest request, Stream output) =>
        Task.Run(() => WriteRecords(rows(reader, request).ToBlockingEnumerable(), request.Format, output));
}
