using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using CsvHelper;
using NodaTime.Text;

namespace Rep.Formats.Tables;

public enum TableFormat
{
    Csv,
    Json,
    Xlsx,
    Parquet,
}

/// <summary>
/// Writes rows as they come, and leaves the stream open. A cell is null, a string, a bool, an int, long, decimal or
/// double, or a Noda Time date or time. A decimal keeps its scale, so 12.50m is written 12.50.
/// </summary>
public static class TableWriter
{
    /// <param name="types">Of each column's cells, for a format that has types. With none, the first rows tell.</param>
    public static void Write(
        Stream output,
        TableFormat format,
        IReadOnlyList<string> columns,
        IEnumerable<IReadOnlyList<object?>> rows,
        IReadOnlyList<Type>? types = null
    )
    {
        rows = rows.Select(row =>
            row.Count == columns.Count
                ? row
                : throw new ArgumentException($"A row has {row.Count} cells for {columns.Count} columns.", nameof(rows))
        );
        if (format == TableFormat.Csv)
            Csv(output, rows.Prepend(columns));
        else if (format == TableFormat.Json)
            Json(output, columns, rows);
        else if (format == TableFormat.Parquet)
            Task.Run(() => ParquetTable.Write(output, columns, rows, types)).GetAwaiter().GetResult();
        else
            Task.Run(() => WorkbookWriter.Write(output, columns, rows)).GetAwaiter().GetResult();
    }

    public static string Spell(object? cell) =>
        cell switch
        {
            null => "",
            string text => text,
            bool yes => yes ? "true" : "false",
            int or long or decimal or double => ((IFormattable)cell).ToString(null, CultureInfo.InvariantCulture),
            LocalDate date => LocalDatePattern.Iso.Format(date),
            LocalDateTime time => LocalDateTimePattern.GeneralIso.Format(time),
            Instant instant => InstantPattern.General.Format(instant),
            OffsetDateTime time => OffsetDateTimePattern.Rfc3339.Format(time),
            ZonedDateTime time => Spell(time.ToOffsetDateTime()),
            _ => throw new ArgumentException($"A table cannot hold a {cell.GetType().Name}.", nameof(cell)),
        };

    private static void Csv(Stream output, IEnumerable<IReadOnlyList<object?>> rows)
    {
        using var csv = CsvWriter.Create(output, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                var text = cell is string typed ? NeverAFormula(typed) : Spell(cell);

                // Where a spreadsheet's own separator is another, it would split the cell there, and might run what
                // follows.
                csv.WriteField(text, text.AsSpan().ContainsAny(';', '\t') ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            }

            csv.EndRecord();
        }
    }

    // After an apostrophe it is text. A number is left alone, though it may start with a minus.
    private static string NeverAFormula(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;

    private static void Json(Stream output, IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<object?>> rows)
    {
        using var json = new Utf8JsonWriter(
            output,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            }
        );
        json.WriteStartArray();
        foreach (var row in rows)
        {
            json.WriteStartObject();
            for (var i = 0; i < row.Count; i++)
            {
                json.WritePropertyName(columns[i]);
                if (row[i] is null or bool or int or long or decimal or double)
                    json.WriteRawValue(row[i] is null ? "null" : Spell(row[i]));
                else
                    json.WriteStringValue(Spell(row[i]));
            }

            json.WriteEndObject();
            if (json.BytesPending > 1 << 16)
                json.Flush();
        }

        json.WriteEndArray();
        json.Flush();
        output.WriteByte((byte)'\n');
    }
}
