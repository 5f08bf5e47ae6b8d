namespace Rep.Formats.Tables;

/// <summary>
/// A CSV, TSV or Excel file whose kind is known. Its rows are read as they are asked for; it holds nothing open.
/// </summary>
public sealed class Table
{
    private readonly IReadOnlyList<Header> headers;
    private readonly Lazy<Spellings> spellings;

    private Table(InputFile file, char? separator, IReadOnlyList<Header> headers)
    {
        File = file;
        Separator = separator;
        this.headers = headers;
        spellings = new(() => new Spellings(Rows()));
        if (headers.FirstOrDefault(header => header.Doubled is not null) is { Doubled: { } cause } doubled)
            throw new InputFault(Place(doubled), doubled.Row.Line, null, cause);
    }

    public InputFile File { get; }

    public TableKind Kind => headers[0].Kind;

    /// <summary>Null in a workbook.</summary>
    public char? Separator { get; }

    /// <summary>Headers that the kind does not know. Worth a warning: one may be a misspelt optional column.</summary>
    public IReadOnlyList<string> UnknownColumns =>
        [
            .. headers
                .SelectMany(header => header.Row.Cells)
                .Where(cell => cell is not ("" or TableKind.CauseColumn) && Kind.Column(cell) is null)
                .Distinct(),
        ];

    /// <summary>The order of dates such as 01/02/2026, where the person importing has said it.</summary>
    public DateOrder Dates { get; set; }

    /// <summary>
    /// Costs a second pass over the file, so it is asked for only when a value could be read in two ways.
    /// </summary>
    public Spellings Spellings => spellings.Value;

    /// <summary>The file as one of these kinds. Of a workbook with sheets of several kinds, the first.</summary>
    /// <exception cref="InputFault">
    /// It is none of them. The message names the nearest kind and what it lacks.
    /// </exception>
    public static Table Open(InputFile file, params IReadOnlyList<TableKind> kinds) => OpenAll(file, kinds)[0];

    /// <summary>
    /// One table for each kind in the file. Sheets of the same kind make one table; sheets of no kind are passed over.
    /// </summary>
    public static IReadOnlyList<Table> OpenAll(InputFile file, params IReadOnlyList<TableKind> kinds)
    {
        var (separator, found) = HeaderSearch.In(file, kinds);
        return [.. found.GroupBy(header => header.Kind).Select(sheets => new Table(file, separator, [.. sheets]))];
    }

    /// <summary>
    /// What was typed into a form, by column, so that it takes the same spellings as a file of that kind.
    /// </summary>
    public static TableRow RowOf(TableKind kind, IReadOnlyDictionary<string, string> typed)
    {
        var header = new Header(kind, new RawRow(null, 1, [.. typed.Keys]));
        var table = new Table(InputFile.Of(kind.Name, []), ',', [header]);
        return new TableRow(
            table,
            header,
            new RawRow(null, 2, [.. typed.Values.Select(value => value.ReplaceLineEndings(" ").Trim())])
        );
    }

    /// <summary>The header's cells, as the file spells them.</summary>
    public IEnumerable<string> Headings => headers.SelectMany(header => header.Row.Cells);

    public bool Has(string column) => headers.Any(header => header.Place(column) >= 0);

    /// <exception cref="InputFault">The rest of the file cannot be read.</exception>
    public IEnumerable<TableRow> Rows()
    {
        var bySheet = headers.ToDictionary(header => header.Row.Sheet ?? "");
        foreach (var row in Separator is { } separator ? DelimitedText.Rows(File, separator) : Workbook.Rows(File))
        {
            if (bySheet.TryGetValue(row.Sheet ?? "", out var header) && header.Heads(row))
                yield return new TableRow(this, header, row);
        }
    }

    /// <summary>
    /// Maps each row. A row whose mapping throws an <see cref="InputFault"/> is refused, one mapped to null is left
    /// out, and the others go on.
    /// </summary>
    public IEnumerable<T> Read<T>(Func<TableRow, T?> map, Action<InputFault> refuse)
        where T : class
    {
        foreach (var row in Rows())
        {
            T? item = null;
            try
            {
                item = map(row);
            }
            catch (InputFault fault)
            {
                refuse(fault);
            }

            if (item is not null)
                yield return item;
        }
    }

    public string Place(Header header) => header.Row.Sheet is { } sheet ? $"{File.Name}, sheet {sheet}" : File.Name;
}
