using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Rep.Formats.Pdf;

/// <summary>
/// One US Letter page. Places are in points from its top left corner, and text hangs below its <c>y</c>.
/// </summary>
public sealed class Sheet : IDisposable
{
    public const double Left = 45,
        Right = 567,
        Width = Right - Left,
        PaperWidth = 612,
        PaperHeight = 792;

    private readonly XGraphics graphics;

    public Sheet(PdfDocument document) => graphics = XGraphics.FromPdfPage(AddBlank(document));

    /// <summary>
    /// A page with no content stream. PDFsharp writes an empty one in a way that other readers call malformed.
    /// </summary>
    public static PdfPage AddBlank(PdfDocument document)
    {
        var page = document.AddPage();
        (page.Width, page.Height) = (XUnit.FromPoint(PaperWidth), XUnit.FromPoint(PaperHeight));
        return page;
    }

    /// <summary>
    /// One line, set smaller if that is the only way to fit <paramref name="width"/>. A figure is never cut.
    /// </summary>
    public void Text(string text, Ink ink, double x, double y, double width = Width, Align align = Align.Left)
    {
        text = Typeface.Printable(text);
        if (text.Length == 0)
            return;

        var baseline = y + ink.Size * 1.05;
        var natural = Measure(text, ink);
        if (natural > width)
            ink = ink with { Size = Math.Max(1, Math.Floor(ink.Size * width / natural * 4) / 4) };

        var spare = width - Measure(text, ink);
        var indent = align switch
        {
            Align.Right => spare,
            Align.Centre => spare / 2,
            _ => 0,
        };
        graphics.DrawString(text, ink.Font, new XSolidBrush(ink.Colour), x + indent, baseline);
    }

    /// <summary>
    /// Wrapped text in a place that cannot grow past <paramref name="maxLines"/>. Returns the <c>y</c> below it.
    /// </summary>
    public double Block(string text, Ink ink, double x, double y, double width, int maxLines)
    {
        var lines = Wrap(text, ink, width).Take(maxLines + 1).ToList();
        foreach (var (index, line) in lines.Take(maxLines).Index())
        {
            Text(index == maxLines - 1 && lines.Count > maxLines ? line + "…" : line, ink, x, y, width);
            y += ink.Leading;
        }
        return y;
    }

    /// <summary>Breaks at line feeds and spaces, and inside a word only if it is wider than the column.</summary>
    public IEnumerable<string> Wrap(string text, Ink ink, double width)
    {
        foreach (var paragraph in text.ReplaceLineEndings("\n").Split('\n'))
        {
            var line = "";
            foreach (
                var word in Typeface
                    .Printable(paragraph)
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .SelectMany(word => Pieces(word, ink, width))
            )
            {
                var longer = line.Length == 0 ? word : $"{line} {word}";
                if (line.Length > 0 && Measure(longer, ink) > width)
                {
                    yield return line;
                    longer = word;
                }
                line = longer;
            }
            yield return line;
        }
    }

    public void Fill(XColor colour, double x, double y, double width, double height, double radius = 0)
    {
        if (radius > 0)
            graphics.DrawRoundedRectangle(new XSolidBrush(colour), x, y, width, height, radius * 2, radius * 2);
        else
            graphics.DrawRectangle(new XSolidBrush(colour), x, y, width, height);
    }

    public void Frame(XColor colour, double x, double y, double width, double height) =>
        graphics.DrawRectangle(new XPen(colour, 0.75), x, y, width, height);

    public void Rule(double y, double x = Left, double width = Width) => Fill(Ink.Line, x, y, width, 0.5);

    public void Perforation(double y) =>
        graphics.DrawLine(new XPen(Ink.Grey, 0.5) { DashPattern = [6, 6] }, 0, y, PaperWidth, y);

    public void Dispose() => graphics.Dispose();

    private double Measure(string text, Ink ink) => graphics.MeasureString(text, ink.Font).Width;

    private IEnumerable<string> Pieces(string word, Ink ink, double width)
    {
        var start = 0;
        if (Measure(word, ink) > width)
        {
            double used = 0;
            for (var i = 0; i < word.Length; i++)
            {
                var letter = Measure(word[i..(i + 1)], ink);
                if (i > start && used + letter > width)
                {
                    yield return word[start..i];
                    (start, used) = (i, 0);
                }
                used += letter;
            }
        }
        yield return word[start..];
    }
}

public enum Align
{
    Left,
    Centre,
    Right,
}
