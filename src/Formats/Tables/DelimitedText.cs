using System.Text;

namespace Rep.Formats.Tables;

/// <summary>A row as it stands in the file. Text has one sheet, with no name. Cells are trimmed.</summary>
internal readonly record struct RawRow(string? Sheet, int Line, string[] Cells);

/// <summary>
/// Splits text into rows and cells. A quote is special only at the start of a cell, as in a spreadsheet,
/// so an inch mark in an address does not swallow the rows after it.
/// </summary>
internal sealed class DelimitedText(string file, TextReader text, char separator)
{
    public const int LongestRow = 1_000_000;

    private readonly char[] buffer = new char[1 << 14];
    private readonly StringBuilder cell = new();
    private readonly List<string> cells = [];
    private int next,
        filled,
        rowLength,
        rowLine,
        line = 1;

    public static IEnumerable<RawRow> Rows(InputFile file, char separator)
    {
        using var text = file.OpenText();
        var reader = new DelimitedText(file.Name, text, separator);
        while (reader.Peek() >= 0)
            yield return reader.ReadRow();
    }

    private RawRow ReadRow()
    {
        (rowLine, rowLength) = (line, 0);
        cells.Clear();
        int end;
        do
        {
            end = ReadCell();
            cells.Add(cell.ToString().Trim());
        } while (end == separator);
        return new RawRow(null, rowLine, [.. cells]);
    }

    private int ReadCell()
    {
        cell.Clear();
        while (Peek() is ' ' or '\uFEFF' && Peek() != separator)
            Take();
        if (Peek() == '"')
            ReadQuoted();

        int c;
        while ((c = Take()) >= 0 && c != separator && c != '\n')
            cell.Append((char)c);
        return c;
    }

    private void ReadQuoted()
    {
        Take();
        for (var c = Take(); c != '"' || Peek() == '"'; c = Take())
        {
            if (c < 0)
                throw new InputFault(file, rowLine, null, "A quote opens here and is never closed.");
            cell.Append((char)(c == '"' ? Take() : c));
        }

        // Two stray quotes would otherwise join all the rows between them into one cell.
        if (line > rowLine && Peek() is not (-1 or '\r' or '\n' or ' ') && Peek() != separator)
            throw new InputFault(
                file,
                rowLine,
                null,
                $"A quote opens here and runs into the middle of a cell on line {line}."
            );
    }

    /// <summary>The next character, with every kind of line end given as a line feed.</summary>
    private int Take()
    {
        var c = Peek();
        if (c < 0)
            return c;
        next++;
        if (++rowLength > LongestRow)
            throw new InputFault(
                file,
                rowLine,
                null,
                "The row is longer than 1,000,000 characters. Is a quote left open?"
            );
        if (c is not ('\r' or '\n'))
            return c;
        if (c == '\r' && Peek() == '\n')
            next++;
        line++;
        return '\n';
    }

    private int Peek()
    {
        if (next == filled)
            (next, filled) = (0, text.Read(buffer));
        return filled == 0 ? -1 : buffer[next];
    }
}
