using System.Text;
using AnyAscii;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using Rep.Formats.Tables;

namespace Rep.Formats.Pdf;

/// <summary>
/// One weight of Open Sans, from this assembly, so that a page is the same on a machine with no fonts.
/// </summary>
internal sealed class Typeface
{
    /// <summary>The size at which the font's widths are whole numbers.</summary>
    private const double Em = 2048;

    private readonly Dictionary<char, Glyph> others = [];
    private readonly Glyph[] ascii;

    static Typeface()
    {
        GlobalFontSettings.FontResolver = new Resolver();
        (Regular, Bold) = (new("Open Sans"), new("Open Sans Bold"));
    }

    private Typeface(string name)
    {
        Name = name;
        Font = new(name, Em, XFontStyleEx.Regular, new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode));
        ascii = [.. Enumerable.Range(0, 128).Select(code => Look((char)code))];
    }

    public static Typeface Regular { get; }
    public static Typeface Bold { get; }

    public string Name { get; }
    public XFont Font { get; }

    /// <summary>
    /// One line that the font can draw: control characters become spaces, and letters that it lacks are
    /// written in Latin ones.
    /// </summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;

        var line = new StringBuilder(text.Length);
        foreach (var rune in PlainText.Composed(text).EnumerateRunes())
        {
            if (Rune.IsControl(rune) || Rune.IsWhiteSpace(rune))
                line.Append(' ');
            else if (Rune.GetUnicodeCategory(rune) != System.Globalization.UnicodeCategory.Format)
                line.Append(
                    rune.IsBmp && Regular.GlyphOf((char)rune.Value).Index != 0
                        ? rune.ToString()
                        : rune.ToString().Transliterate()
                );
        }

        return line.ToString();
    }

    public Glyph GlyphOf(char character) => character < ascii.Length ? ascii[character] : BeyondAscii(character);

    /// <summary>In points, at a size of one point.</summary>
    public double Width(ReadOnlySpan<char> text)
    {
        var width = 0.0;
        foreach (var character in text)
            width += GlyphOf(character).Width;
        return width;
    }

    private Glyph BeyondAscii(char character)
    {
        lock (others)
            return others.TryGetValue(character, out var known) ? known : others[character] = Look(character);
    }

    private Glyph Look(char character)
    {
        using var ruler = XGraphics.CreateMeasureContext(new(1, 1), XGraphicsUnit.Point, XPageDirection.Downwards);
        return new(
            GlyphHelper.GlyphIndexFromCodePoint(character, Font),
            ruler.MeasureString($"{character}", Font).Width / Em
        );
    }

    /// <param name="Width">As a share of the size.</param>
    public readonly record struct Glyph(ushort Index, double Width);

    private sealed class Resolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
            new(familyName.EndsWith("Bold", StringComparison.OrdinalIgnoreCase) ? "OpenSans-Bold" : "OpenSans-Regular");

        public byte[] GetFont(string faceName)
        {
            using var file = typeof(Typeface).Assembly.GetManifestResourceStream($"Fonts/{faceName}.ttf")!;
            var bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return bytes;
        }
    }
}
