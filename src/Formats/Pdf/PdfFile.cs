using System.Collections.Concurrent;
using System.Text;

namespace Rep.Formats.Pdf;

/// <summary>
/// Writes PDFs whose bytes depend on nothing but what is in them, so a bill is drawn again instead of being kept.
/// </summary>
public static class PdfFile
{
    private const int MostBeginningsKept = 200;

    private static readonly ConcurrentDictionary<string, Beginning> Beginnings = new();

    public static byte[] Render(IPrintable paper) => Write(paper.Caption(), paper.Date, SheetsOf(paper));

    internal static List<Sheet> SheetsOf(IPrintable paper)
    {
        var sheets = new List<Sheet>();
        paper.Draw(sheets);
        sheets.ForEach(sheet => sheet.Finish());
        return sheets;
    }

    internal static byte[] Write(string title, LocalDate date, IReadOnlyList<Sheet> sheets)
    {
        var (fonts, resources) = BeginningFor(sheets.SelectMany(sheet => sheet.UnusualCharacters));
        using var pdf = new PdfObjects(fonts);

        // A blank page has no content. An empty stream is malformed to some readers.
        var contents = sheets
            .Select(sheet => sheet.Content is { } drawing ? $"/Contents {pdf.Add(drawing)} 0 R" : "")
            .ToList();
        var tree = pdf.Next + sheets.Count;
        var pages = contents.ConvertAll(content =>
            pdf.Add(
                $"<</Type/Page/Parent {tree} 0 R/MediaBox[0 0 {Sheet.PaperWidth} {Sheet.PaperHeight}]/Resources {resources} 0 R{content}>>"
            )
        );
        pdf.Add($"<</Type/Pages/Count {pages.Count}/Kids[{string.Join(' ', pages.Select(page => $"{page} 0 R"))}]>>");

        var wideTitle = Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes($"\uFEFF{Typeface.Printable(title)}"));
        return pdf.Finish(
            catalogue: pdf.Add($"<</Type/Catalog/Pages {tree} 0 R>>"),
            information: pdf.Add($"<</Title<{wideTitle}>/Creator(Rep)/CreationDate(D:{date:uuuuMMdd}000000Z)>>")
        );
    }

    /// <summary>Nearly every file needs only the usual characters, so each cut of the fonts is made once.</summary>
    private static Beginning BeginningFor(IEnumerable<char> unusual)
    {
        if (Beginnings.Count > MostBeginningsKept)
            Beginnings.Clear();
        return Beginnings.GetOrAdd(string.Concat(unusual.Distinct().Order()), NewBeginning);
    }

    private static Beginning NewBeginning(string unusual)
    {
        var pdf = new PdfObjects();
        var regular = new EmbeddedFont(Typeface.Regular, unusual).AddTo(pdf);
        var bold = new EmbeddedFont(Typeface.Bold, unusual).AddTo(pdf);
        return new(pdf, pdf.Add($"<</Font<</R {regular} 0 R/B {bold} 0 R>>>>"));
    }

    /// <param name="Resources">The number of the object that names the fonts to a page.</param>
    private sealed record Beginning(PdfObjects Fonts, int Resources);
}
