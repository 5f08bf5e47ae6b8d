namespace Rep.Formats.Tables;

/// <summary>
/// A kind of table, known by its columns. Case, spaces and punctuation in a header do not count.
/// A column may list other spellings after its own name: <c>zip|zip code|postal code</c>.
/// </summary>
public sealed class TableKind
{
    private readonly HashSet<string> columns = [];
    private Dictionary<string, string> columnBySpelling = [];

    public TableKind(string name, IReadOnlyList<string> required, IReadOnlyList<string>? optional = null)
    {
        Name = name;
        Required = [.. required.Select(column => column.Split('|')[0])];
        foreach (var spellings in required.Concat(optional ?? []).Select(column => column.Split('|')))
        {
            columns.Add(spellings[0]);
            foreach (var spelling in spellings)
                columnBySpelling[PlainText.Key(spelling)] = spellings[0];
        }
    }

    /// <summary>In a file of refused rows, the cause. It is not read.</summary>
    public const string CauseColumn = "refusedBecause";

    public string Name { get; }

    public IReadOnlyList<string> Required { get; }

    public IEnumerable<string> Columns => columnBySpelling.Values.Distinct();

    /// <summary>
    /// The order that the layout's publisher uses. It holds unless the file's own dates prove the other.
    /// </summary>
    public DateOrder Dates { get; init; }

    /// <summary>
    /// Rows run from day to day, so dates that step only from month to month cast doubt on <see cref="Dates"/>.
    /// </summary>
    public bool Daily { get; init; }

    /// <summary>A column that many tables have, and that is no sign of this kind.</summary>
    public string? Common { get; init; }

    /// <summary>
    /// For a kind that may come with no header: the names of the columns, if these cells have the shape of its rows.
    /// </summary>
    public Func<string[], IReadOnlyList<string>?>? ColumnsOfBareRow { get; init; }

    /// <summary>
    /// The column that a header names, if it is one of this kind's. A unit or hint in brackets may follow the name.
    /// </summary>
    public string? Column(string header) =>
        columnBySpelling.GetValueOrDefault(PlainText.Key(header))
        ?? (
            header.IndexOf('(', StringComparison.Ordinal) is > 0 and var hint
                ? columnBySpelling.GetValueOrDefault(PlainText.Key(header[..hint]))
                : null
        );

    public bool Has(string column) => columns.Contains(column);

    /// <summary>This kind as one sender spells it. A header that is mapped to null is not read.</summary>
    public TableKind Spelled(IEnumerable<(string Header, string? Column)> map)
    {
        var kind = (TableKind)MemberwiseClone();
        kind.columnBySpelling = new(columnBySpelling);
        foreach (var (header, column) in map)
        {
            if (column is null)
                kind.columnBySpelling.Remove(PlainText.Key(header));
            else
                kind.columnBySpelling[PlainText.Key(header)] = Column(column) ?? column;
        }

        return kind;
    }

    public override string ToString() => Name;
}
