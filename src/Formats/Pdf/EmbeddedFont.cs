using System.Security.Cryptography;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using static System.FormattableString;

namespace Rep.Formats.Pdf;

/// <summary>A typeface cut down to some characters, as the objects that a PDF needs for it.</summary>
internal sealed class EmbeddedFont
{
    /// <summary>Those of English and Spanish beyond ASCII.</summary>
    public const string UsualAccents = "¡¢·¿ÁÉÍÑÓÚáéíñóúü×–—’“”…";

    private readonly string name;
    private readonly string widths;
    private readonly int programLength;
    private readonly byte[] program;
    private readonly byte[] toUnicode;

    public EmbeddedFont(Typeface face, string unusual)
    {
        var characters = string.Concat(
            Enumerable.Range(' ', 95).Select(code => (char)code).Concat(UsualAccents).Concat(unusual)
        );
        var glyphs = characters
            .Select(each => (Character: each, Glyph: face.GlyphOf(each)))
            .DistinctBy(each => each.Glyph.Index)
            .ToList();
        var cut = Cut(face, characters);

        // A subset's name starts with six capitals that tell it from other subsets.
        name =
            $"{string.Concat(SHA256.HashData(cut)[..6].Select(each => (char)('A' + (each % 26))))}+{face.Name.Replace(" ", "#20")}";
        widths = string.Concat(
            glyphs.Select(each => Invariant($"{each.Glyph.Index}[{(int)(each.Glyph.Width * 1000)}]"))
        );
        (programLength, program) = (cut.Length, PdfObjects.Compressed(cut, tightly: true));
        toUnicode = PdfObjects.Compressed(
            MapOf(glyphs.Select(each => $"<{each.Glyph.Index:X4}><{(int)each.Character:X4}>")),
            tightly: true
        );
    }

    /// <summary>Returns the number of the font's own object. Text in it is a glyph's index in each two bytes.</summary>
    public int AddTo(PdfObjects pdf)
    {
        var file = pdf.Add(program, $"/Length1 {programLength}");
        var descriptor = pdf.Add(
            $"<</Type/FontDescriptor/FontName/{name}/Flags 32/FontBBox[-619 -293 1319 1069]/ItalicAngle 0"
                + $"/Ascent 1069/Descent -293/CapHeight 714/StemV 80/FontFile2 {file} 0 R>>"
        );
        var glyphs = pdf.Add(
            $"<</Type/Font/Subtype/CIDFontType2/BaseFont/{name}/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
                + $"/FontDescriptor {descriptor} 0 R/CIDToGIDMap/Identity/W[{widths}]>>"
        );
        var map = pdf.Add(toUnicode);
        return pdf.Add(
            $"<</Type/Font/Subtype/Type0/BaseFont/{name}/Encoding/Identity-H/DescendantFonts[{glyphs} 0 R]/ToUnicode {map} 0 R>>"
        );
    }

    /// <summary>PDFsharp cuts a font down as it saves a file, and keeps each glyph's index.</summary>
    private static byte[] Cut(Typeface face, string characters)
    {
        using var scratch = new PdfDocument { Options = { NoCompression = true } };
        using (var page = XGraphics.FromPdfPage(scratch.AddPage()))
            page.DrawString(characters, face.Font, XBrushes.Black, 0, 0);
        scratch.Save(new MemoryStream());
        return scratch
            .Internals.GetAllObjects()
            .OfType<PdfDictionary>()
            .Single(each => each.Elements.ContainsKey("/Length1"))
            .Stream.Value;
    }

    /// <summary>What lets a reader search and copy the text. A list in it has at most 100 pairs.</summary>
    private static byte[] MapOf(IEnumerable<string> pairs) =>
        Encoding.ASCII.GetBytes(
            $"""
            /CIDInit /ProcSet findresource begin 12 dict begin begincmap
            /CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
            /CMapName /Adobe-Identity-UCS def /CMapType 2 def
            1 begincodespacerange <0000> <FFFF> endcodespacerange
            {string.Concat(
                pairs.Chunk(100).Select(some => $"{some.Length} beginbfchar\n{string.Join('\n', some)}\nendbfchar\n")
            )}
            endcmap CMapName currentdict /CMap defineresource pop end end
            """
        );
}
