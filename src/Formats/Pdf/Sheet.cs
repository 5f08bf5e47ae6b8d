namespace Rep.Formats.Pdf;

/// <summary>
/// One US Letter page. Places are in points from its top left corner, and text hangs below its <c>y</c>.
/// </summary>
public sealed class Sheet
{
    public const double Left = 45,
        Right = 567,
        Width = Right - Left,
        PaperWidth = 612,
        PaperHeight = 792;

    private Drawing? drawing;

    /// <summary>Compressed, once it is finished. Null for a blank page.</summary>
    internal byte[]? Content { get; private set; }

    /// <summary>Those on it that the usual cut of the fonts lacks.</summary>
    internal HashSet<char> UnusualCharacters { get; } = [];

    private Drawing Drawing => drawing ??= new();

    /// <summary>Breaks at line feeds and spaces, and inside a word only if it is wider than the column.</summary>
    public static List<string> Wrap(string text, Ink ink, double width)
    {
        var lines = new List<string>();
        foreach (var paragraph in text.ReplaceLineEndings("\n").Split('\n'))
        {
            var rest = SingleSpaced(Typeface.Printable(paragraph)).AsSpan().Trim(' ');
            do
            {
                var length = LineLength(rest, ink, width);
                lines.Add(rest[..length].ToString());
                rest = rest[length..].TrimStart(' ');
            } while (!rest.IsEmpty);
        }

        return lines;
    }

    /// <summary>
    /// One line, set smaller if that is the only way to fit <paramref name="width"/>. A figure is never cut.
    /// </summary>
    public void Text(string text, Ink ink, double x, double y, double width = Width, Align align = Align.Left)
    {
        text = Typeface.Printable(text);
        if (text.Length == 0)
            return;

        var baseline = y + (ink.Size * 1.05);
        var atOnePoint = ink.Face.Width(text);
        if (atOnePoint * ink.Size > width)
            ink = ink with { Size = Math.Max(1, Math.Floor(width / atOnePoint * 4) / 4) };

        var spare = width - (atOnePoint * ink.Size);
        var indent = align switch
        {
            Align.Right => spare,
            Align.Centre => spare / 2,
            _ => 0,
        };
        if (!System.Text.Ascii.IsValid(text))
            UnusualCharacters.UnionWith(
                text.Where(each => !char.IsAscii(each) && !EmbeddedFont.UsualAccents.Contains(each))
            );
        Drawing.Text(text, ink, x + indent, PaperHeight - baseline);
    }

    /// <summary>
    /// Wrapped text in a place that cannot grow past <paramref name="maxLines"/>. Returns the <c>y</c> below it.
    /// </summary>
    public double Block(string text, Ink ink, double x, double y, double width, int maxLines)
    {
        var lines = Wrap(text, ink, width);
        foreach (var (index, line) in lines.Take(maxLines).Index())
        {
            Text(index == maxLines - 1 && lines.Count > maxLines ? line + "…" : line, ink, x, y, width);
            y += ink.Leading;
        }

        return y;
    }

    public void Fill(Colour colour, double x, double y, double width, double height, double radius = 0) =>
        Drawing.Box(colour, x, PaperHeight - y - height, width, height, radius);

    public void Frame(Colour colour, double x, double y, double width, double height) =>
        Drawing.Frame(colour, x, PaperHeight - y - height, width, height);

    public void Rule(double y, double x = Left, double width = Width) => Fill(Ink.Line, x, y, width, 0.5);

    public void Perforation(double y) => Drawing.DashedLine(Ink.Grey, PaperHeight - y, PaperWidth);

    internal void Finish()
    {
        using var finished = drawing;
        drawing = null;
        Content = finished is null ? null : PdfObjects.Compressed(finished.Bytes);
    }

    private static string SingleSpaced(string text) =>
        text.Contains("  ", StringComparison.Ordinal)
            ? string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            : text;

    /// <summary>How much of a text goes on its first line. That is at least one letter.</summary>
    private static int LineLength(ReadOnlySpan<char> text, Ink ink, double width)
    {
        var face = ink.Face;
        var used = 0.0;
        for (var i = 0; i < text.Length; i++)
        {
            used += face.GlyphOf(text[i]).Width * ink.Size;
            if (used > width && i > 0)
                return text[..(i + 1)].LastIndexOf(' ') is > 0 and var space ? space : i;
        }

        return text.Length;
    }
}

public enum Align
{
    Left,
    Centre,
    Right,
}
