using System.Buffers;

namespace Rep.Formats.Tables;

/// <summary>
/// Finds a file's header, and with it the separator: the right one is the one under which a header appears.
/// </summary>
internal static class HeaderSearch
{
    private const string Separators = ",;\t|~^:";

    public static (char? Separator, IReadOnlyList<Header> Headers) In(InputFile file, IReadOnlyList<TableKind> kinds)
    {
        if (!Workbook.Is(file))
            return InText(file, kinds);

        var sheets = Workbook
            .Rows(file, Header.Deepest)
            .GroupBy(row => row.Sheet)
            .Select(rows => Header.Find(rows, kinds))
            .OfType<Header>()
            .ToList();
        var whole = sheets.FindAll(header => header.Missing.Count == 0);

        // A sheet that is plainly meant as data must not be passed over for a missing column.
        var broken = sheets.Find(header => header.Missing.Count == 1 && header.Known >= 3);
        return whole.Count > 0 && broken is null
            ? (null, whole)
            : throw NotFound(file, broken ?? sheets.MaxBy(header => header.Known), kinds);
    }

    private static (char?, IReadOnlyList<Header>) InText(InputFile file, IReadOnlyList<TableKind> kinds)
    {
        using var rented = MemoryPool<char>.Shared.Rent(1 << 16);
        char[] head;
        using (var text = file.OpenText())
            head = rented.Memory[..text.ReadBlock(rented.Memory.Span)].ToArray();
        var start = head.AsSpan().TrimStart("\uFEFF\"");
        if (start.IsWhiteSpace())
            throw new InputFault(file.Name, "The file is empty.");

        if (start.Count('\0') > start.Length / 1000 + 3)
            throw new InputFault(file.Name, "This is not text, an Excel workbook or a zip.");

        var separators =
            start.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && start.Length > 4
            && start[4] is (>= ' ' and <= '~' and not '"') or '\t'
                ? start[4] + Separators
                : Separators;
        Header? nearest = null;
        foreach (var separator in separators)
        {
            var header = Header.Find(UpToFault(DelimitedText.Rows(file, separator)), kinds);
            if (header is { Missing.Count: 0 })
                return (separator, [header]);
            if (header?.Known > (nearest?.Known ?? 0))
                nearest = header;
        }

        throw NotFound(file, nearest, kinds);
    }

    /// <summary>
    /// The rows before the first that cannot be split. Under a wrong separator, a sound file's quotes look broken.
    /// </summary>
    public static IEnumerable<T> UpToFault<T>(IEnumerable<T> rows)
    {
        using var each = rows.GetEnumerator();
        while (true)
        {
            try
            {
                if (!each.MoveNext())
                    yield break;
            }
            catch (InputFault)
            {
                yield break;
            }

            yield return each.Current;
        }
    }

    private static InputFault NotFound(InputFile file, Header? nearest, IReadOnlyList<TableKind> kinds)
    {
        if (nearest is { Known: >= 2 } || (nearest is not null && kinds.Count == 1))
        {
            return new InputFault(
                nearest.Row.Sheet is { } sheet ? $"{file.Name}, sheet {sheet}" : file.Name,
                nearest.Row.Line,
                null,
                $"This looks like a table of {nearest.Kind.Name}, but it has no column for {string.Join(", ", nearest.Missing)}."
            )
            {
                Resembles = nearest.Kind.Name,
            };
        }

        if (kinds is [var only])
            return new InputFault(
                file.Name,
                $"No header in the first {Header.Deepest} rows. A table of {only.Name} needs the columns {string.Join(", ", only.Required)}."
            );

        var hint = nearest is null
            ? "None of them has a column of one."
            : $"The nearest is {nearest.Kind.Name}, for which line {nearest.Row.Line} lacks {string.Join(", ", nearest.Missing)}.";
        return new InputFault(
            file.Name,
            $"No header in the first {Header.Deepest} rows is that of a known table. {hint}"
        );
    }
}
