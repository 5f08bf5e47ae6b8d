namespace Rep.Formats.Tables;

/// <summary>A row taken as the header of one kind of table: where each column is, and which are missing.</summary>
public sealed class Header
{
    /// <summary>How far down a sheet the header may be.</summary>
    public const int Deepest = 100;

    private readonly Dictionary<string, int> places = [];

    public Header(TableKind kind, RawRow row)
    {
        (Kind, Row) = (kind, row);
        for (var i = 0; i < row.Cells.Length; i++)
        {
            if (kind.Column(row.Cells[i]) is { } column && !places.TryAdd(column, i))
                Doubled ??=
                    $"The columns {PlainText.Quote(row.Cells[places[column]])} and {PlainText.Quote(row.Cells[i])} both give {column}. Remove one.";
        }

        Missing = [.. kind.Required.Where(column => !places.ContainsKey(column))];
    }

    public TableKind Kind { get; }
    public RawRow Row { get; }
    public IReadOnlyList<string> Missing { get; }
    public string? Doubled { get; }
    public int Known => places.Count - (Kind.Common is { } common && places.ContainsKey(common) ? 1 : 0);

    /// <summary>The first row that is a whole header, or else the row that comes nearest to being one.</summary>
    public static Header? Find(IEnumerable<RawRow> rows, IReadOnlyList<TableKind> kinds)
    {
        Header? nearest = null;
        foreach (var row in rows.Take(Deepest))
        {
            // The kind that explains most columns wins even if it lacks one: accounts with no product are not a list of
            // agents.
            var best = kinds
                .Select(kind => new Header(kind, row))
                .MaxBy(header => (header.Known, -header.Missing.Count));
            if (best is { Missing.Count: 0 })
                return best;
            if (kinds.Select(kind => OfBareRow(kind, row)).FirstOrDefault(header => header is not null) is { } implied)
                return implied;
            if (best?.Known > (nearest?.Known ?? 0))
                nearest = best;
        }

        return nearest;
    }

    /// <summary>The column's place from 0, or -1.</summary>
    public int Place(string column) =>
        places.TryGetValue(column, out var place) ? place
        : Kind.Has(column) ? -1
        : Kind.Column(column) is { } known ? places.GetValueOrDefault(known, -1)
        : Array.FindIndex(Row.Cells, cell => PlainText.Key(cell) == PlainText.Key(column));

    /// <summary>
    /// Whether a row under this header holds data, and is not blank, a rule, a comment, a total or the header again.
    /// </summary>
    public bool Heads(RawRow row)
    {
        var cells = row.Cells;
        var first = Array.Find(cells, cell => cell.AsSpan().ContainsAnyExcept("-=_ \u001A"));
        if (
            row.Line <= Row.Line
            || first is null
            || (row.Line == 1 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        )
            return false;
        if (
            cells[0].StartsWith("# ", StringComparison.Ordinal)
            || first is "END OF FILE"
            || cells.AsSpan().SequenceEqual(Row.Cells)
        )
            return false;
        return !(
            first.Contains("total", StringComparison.OrdinalIgnoreCase)
            && PlainText.Key(first) is "total" or "totals" or "subtotal" or "grandtotal"
            && Kind.Required.Any(column => string.IsNullOrEmpty(cells.ElementAtOrDefault(places[column])))
        );
    }

    // The header is put above the first line, so that a bad row before the one that was recognised is refused and not
    // passed over.
    private static Header? OfBareRow(TableKind kind, RawRow row) =>
        (
            kind.ColumnsOfBareRow?.Invoke(row.Cells)
            ?? (row.Cells is [.. var cells, ""] ? kind.ColumnsOfBareRow?.Invoke(cells) : null)
        )
            is { } columns
            ? new Header(kind, row with { Line = 0, Cells = [.. columns] })
            : null;
}
