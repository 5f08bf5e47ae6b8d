using System.Text.Json;
using Rep.Formats.Tables;

namespace Rep.Operations.Exports;

/// <summary>A table that can be exported.</summary>
internal abstract class Export
{
    /// <summary>An export that needs more than the usual permission is also audited.</summary>
    public virtual Permission Needs => Permission.Export;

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
            rows.Select(row => Array.ConvertAll(columns, c => Cell(c.GetValue(row))))
        );
    }

    public abstract Task Write(Reader reader, LocalDate today, TableFormat format, Stream output);

    protected static object? Cell(object? value) =>
        value switch
        {
            Money money => money.Dollars,
            EsiId or AccountNumber or BillNumber => value.ToString(),
            Enum word => JsonNamingPolicy.KebabCaseLower.ConvertName(word.ToString()),
            _ => value,
        };
}

/// <summary>An export that is one query. Its columns are the parameters of <typeparamref name="T"/>.</summary>
internal sealed class QueryExport<T>(Func<Reader, LocalDate, IAsyncEnumerable<T>> rows) : Export
{
    public override Task Write(Reader reader, LocalDate today, TableFormat format, Stream output) =>
        Task.Run(() => WriteRecords(rows(reader, today).ToBlockingEnumerable(), format, output));
}
