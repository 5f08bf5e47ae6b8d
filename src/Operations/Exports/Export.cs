using System.Text.Json;
using Rep.Formats.Tables;

namespace Rep.Operations.Exports;

/// <summary>A table that can be exported.</summary>
internal abstract class Export
{
    public static readonly IReadOnlyList<Export> All =
    [
        .. Parts.Of<Export>().OrderBy(export => export.Name, StringComparer.Ordinal),
    ];

    public abstract string Name { get; }

    /// <summary>An export that needs more than the usual permission is also audited.</summary>
    public virtual Permission Needs => Permission.Export;

    /// <summary>Streams the table as it stood at one moment.</summary>
    public async Task Write(Book book, Actor actor, TableFormat format, Stream output)
    {
        actor.Need(Permission.Export);
        actor.Need(Needs);
        if (Needs != Permission.Export)
            await book.Database.Write(book.Audit(actor, "Export", $"export/{Name}", null));
        var today = await book.Today();
        await using var snapshot = await book.Database.Snapshot();
        await Write(book, snapshot, today, format, output);
    }

    /// <summary>What the table that was just written leaves out, for whoever asked for it.</summary>
    public virtual Task<string?> Caution(Book book) => Task.FromResult<string?>(null);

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

    protected abstract Task Write(Book book, Reader reader, LocalDate today, TableFormat format, Stream output);

    protected static object? Cell(object? value) =>
        value switch
        {
            Money money => money.Dollars,
            EsiId id => id.Text,
            Enum word => JsonNamingPolicy.KebabCaseLower.ConvertName(word.ToString()),
            _ => value,
        };
}

/// <summary>An export that is one query. Its columns are the parameters of <typeparamref name="T"/>.</summary>
internal abstract class QueryExport<T>(string name, Func<Reader, LocalDate, IAsyncEnumerable<T>> rows) : Export
{
    public override string Name => name;

    protected override Task Write(Book book, Reader reader, LocalDate today, TableFormat format, Stream output) =>
        Task.Run(() => WriteRecords(rows(reader, today).ToBlockingEnumerable(), format, output));
}
