using System.Collections.Concurrent;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using Rep.Formats.Tables;

namespace Rep.Formats.Pdf;

/// <summary>Open Sans, from this assembly, so that a page is the same on a machine with no fonts.</summary>
internal sealed class Typeface : IFontResolver
{
    private static readonly ConcurrentDictionary<(double, bool), XFont> Sizes = new();

    static Typeface() => GlobalFontSettings.FontResolver = new Typeface();

    public static XFont Font(double size, bool bold) =>
        Sizes.GetOrAdd((size, bold), _ => new XFont(
            "Open Sans",
            size,
            bold ? XFontStyleEx.Bold : XFontStyleEx.Regular,
            new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode)
        ));

    /// <summary>
    /// One line that the font can draw: control characters become spaces, and letters that it lacks become question
    /// marks.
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
                    rune.IsBmp && GlyphHelper.GlyphIndexFromCodePoint(rune.Value, Font(9, false)) != 0
                        ? (char)rune.Value
                        : '?'
                );
        }
        return line.ToString();
    }

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(bold ? "OpenSans-Bold" : "OpenSans-Regular");

    public byte[] GetFont(string faceName)
    {
        using var file = typeof(Typeface).Assembly.GetManifestResourceStream($"Fonts/{faceName}.ttf")!;
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }
}
