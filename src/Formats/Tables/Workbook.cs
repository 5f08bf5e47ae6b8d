using System.Globalization;
using System.IO.Compression;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Rep.Formats.Tables;

/// <summary>
/// The rows of an Excel workbook's visible sheets, each cell spelt in the one way that cannot be misread.
/// </summary>
internal static class Workbook
{
    private const long LargestUnpacked = 2L << 30;

    public static bool Is(InputFile file) => file.Head(4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public static IEnumerable<RawRow> Rows(InputFile file, int mostOfEachSheet = int.MaxValue)
    {
        using var stream = file.OpenSeekable();
        var errors = Guarded(file, () => Survey(file, stream));
        using var book = Guarded(file, () => Open(stream));
        Func<bool> nextRow = book.Read;
        do
        {
            for (
                var line = 1;
                book.VisibleState is null or "visible" && line <= mostOfEachSheet && Guarded(file, nextRow);
                line++
            )
            {
                var cells = new string[book.FieldCount];
                for (var i = 0; i < cells.Length; i++)
                    cells[i] = errors.Contains((book.Name, line, i)) ? "#VALUE!" : Spell(book.GetValue(i));
                yield return new RawRow(book.Name, line, cells);
            }
        } while (Guarded(file, book.NextResult));
    }

    /// <summary>
    /// Checks an xlsx file's size and finds its error cells. The older xls is not a zip, and gets neither.
    /// </summary>
    private static HashSet<(string, int, int)> Survey(InputFile file, Stream stream)
    {
        if (stream.ReadByte() != 'P')
            return [];
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Sum(entry => (double)entry.Length) <= LargestUnpacked
            ? ErrorCells.In(zip)
            : throw new InputFault(file.Name, "The workbook unpacks to more than 2 GB. Save it as CSV.");
    }

    private static IExcelDataReader Open(Stream stream)
    {
        stream.Position = 0;
        _ = TextEncodings.Windows1252; // Registers the code pages that ExcelDataReader asks for.
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new InputFault(file.Name, "The workbook has a password. Save it without one.");
        }
        catch (Exception e) when (e is not (InputFault or OutOfMemoryException))
        {
            // The library has no one exception for a damaged file.
            var detail = e is ExcelReaderException or InvalidDataException or XmlException or IOException
                ? $" ({e.Message.TrimEnd('.')})"
                : "";
            throw new InputFault(file.Name, $"This is not an Excel workbook, or it is damaged{detail}.");
        }
    }

    private static string Spell(object? value) =>
        value switch
        {
            null => "",
            string text => text.Trim(),
            // Excel keeps 15 digits. A longer number comes out with an exponent, which is how a ruined ID is caught.
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime { Year: 1899 } time => Spell(time.TimeOfDay),
            DateTime { Year: 1900, DayOfYear: 1, TimeOfDay.Ticks: 0 } => "24:00:00",
            DateTime time => time.AddMilliseconds(500)
                .ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
                .Replace(" 00:00:00", "", StringComparison.Ordinal),
            TimeSpan span => Clock((long)Math.Round(span.TotalSeconds)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Clock(long seconds) =>
        FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
}
