using System.Text.RegularExpressions;
using System.Xml;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Rep.Formats.Tables;

/// <summary>
/// Streams an xlsx file. Text is stored as text, so an ESI ID keeps its digits and nothing is a formula.
/// A full sheet runs on to the next.
/// </summary>
internal static partial class WorkbookWriter
{
    private const int RowsInASheet = 1_048_576;
    private const int LongestCell = 32_767;

    // Excel counts a 29 February 1900, so its day numbers are right only after that.
    private static readonly LocalDate FirstDate = new(1900, 3, 1);

    public static async Task Write(
        Stream output,
        IReadOnlyList<string> columns,
        IEnumerable<IReadOnlyList<object?>> rows
    )
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(output);
        var heading = workbook.AddStyle(new Style { Font = { Bold = true } });
        var date = workbook.AddStyle(new Style { Format = NumberFormat.Custom(@"yyyy\-mm\-dd") });
        var money = workbook.AddStyle(
            new Style { Format = NumberFormat.Standard(StandardNumberFormat.TwoDecimalPlaces) }
        );
        var sheets = 0;

        await StartSheet();
        foreach (var row in rows)
        {
            if (workbook.NextRowNumber > RowsInASheet)
                await StartSheet();
            await workbook.AddRowAsync(row.Select(CellOf).ToArray());
        }

        await workbook.FinishAsync();

        async Task StartSheet()
        {
            var layout = new WorksheetOptions { FrozenRows = 1 };
            for (var column = 1; column <= columns.Count; column++)
                layout.Column(column).Width = 20;
            await workbook.StartWorksheetAsync($"Sheet{++sheets}", layout);
            await workbook.AddHeaderRowAsync(columns.Select(Storable).ToArray(), heading);
        }

        Cell CellOf(object? value) =>
            value switch
            {
                null => default,
                bool yes => new Cell(yes),
                int number => new Cell(number),
                long number => new Cell(number),
                double number => new Cell(number),
                decimal number => new Cell(number, number.Scale == 2 ? money : null),
                LocalDate day when day >= FirstDate => new Cell(day.ToDateTimeUnspecified(), date),
                _ => new Cell(Storable(TableWriter.Spell(value))),
            };
    }

    private static string Storable(string text)
    {
        var runes = text[..Math.Min(text.Length, LongestCell)].EnumerateRunes();
        var legal = string.Concat(runes.Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));
        return Escape().Replace(legal, "_x005F_");
    }

    // A reader takes _x0041_ for the letter A, unless its first underscore is itself written in that way.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();
}
