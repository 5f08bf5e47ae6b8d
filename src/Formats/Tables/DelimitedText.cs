using CsvHelper;

namespace Rep.Formats.Tables;

/// <summary>A row as it stands in the file. Text has one sheet, with no name. Cells are trimmed.</summary>
public readonly record struct RawRow(string? Sheet, int Line, string[] Cells);

/// <summary>
/// Splits text into rows and cells.
/// CsvHelper takes a quote as special only at the start of a cell, as a spreadsheet does.
/// Sep does not, so there an inch mark in an address swallows the rows after it.
/// </summary>
internal static class DelimitedText
{
    public const int LongestRow = 1_000_000;

    public static IEnumerable<RawRow> Rows(InputFile file, char separator)
    {
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = separator != ' ',
            WhitespaceCharacters = " ",
            TrackLineNumbers = true,
            MaxRecordSize = LongestRow,
            OnMalformedRecord = record => ThrowIfRowsAreJoined(file, record),
        };
        using var text = file.OpenText();
        using var csv = CsvReader.Create(text, options);
        while (Next(file, csv))
        {
            if (csv.RawRecord.Length > LongestRow)
                throw TooLong(file, csv.LineNumber);

            var cells = new string[csv.FieldCount];
            for (var i = 0; i < cells.Length; i++)
                cells[i] = csv.GetString(i).ReplaceLineEndings("\n").TrimStart('\uFEFF').Trim();
            yield return new RawRow(null, (int)csv.LineNumber, cells);
        }
    }

    private static bool Next(InputFile file, CsvReader csv)
    {
        try
        {
            return csv.Read();
        }
        catch (CsvFormatException tooLong)
        {
            throw TooLong(file, tooLong.LineNumber);
        }
    }

    // A stray quote within one line loses nothing.
    // Two on different lines would join all the rows between them into one cell.
    private static void ThrowIfRowsAreJoined(InputFile file, CsvMalformedRecord record)
    {
        var line = (int)record.LineNumber;
        if (record.Reason == CsvMalformedReason.UnterminatedQuote)
            throw new InputFault(file.Name, line, null, "A quote opens here and is never closed.");

        var lastLine = line + record.RawRecord.ReplaceLineEndings("\n").Count('\n');
        if (lastLine > line)
            throw new InputFault(
                file.Name,
                line,
                null,
                $"A quote opens here and runs into the middle of a cell on line {lastLine}."
            );
    }

    private static InputFault TooLong(InputFile file, long line) =>
        new(file.Name, (int)line, null, "The row is longer than 1,000,000 characters. Is a quote left open?");
}
