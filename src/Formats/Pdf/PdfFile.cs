using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PdfSharp.Pdf;

namespace Rep.Formats.Pdf;

/// <summary>
/// Writes PDFs whose bytes depend on nothing but what is in them, so a bill is drawn again instead of being kept.
/// </summary>
public static partial class PdfFile
{
    public static byte[] Render(IPrintable paper) => Write(paper.Caption(), paper.Date, paper.Draw);

    public static byte[] Write(string title, LocalDate date, Action<PdfDocument> draw)
    {
        using var document = new PdfDocument();
        (document.Options.NoCompression, document.Options.CompressContentStreams) = (true, false);

        // PDFsharp copies the title into its XML metadata without escaping it.
        document.Info.Title = Typeface.Printable(title).Replace('&', '+').Replace('<', '(').Replace('>', ')');
        document.Info.Creator = "Rep";
        document.Info.CreationDate = document.Info.ModificationDate = date.AtMidnight().InUtc().ToDateTimeUtc();
        document.Internals.FirstDocumentID = document.Internals.SecondDocumentID = new string('0', 16);
        draw(document);
        foreach (var page in document.Pages)
            Compress(page);

        using var saved = new MemoryStream();
        document.Save(saved);
        return WithoutChance(saved.ToArray());
    }

    // PDFsharp's own compression leaves out the checksum that ends a zlib stream, and printers' checkers refuse that.
    // Fonts are added as the file is saved, out of our reach, so they stay uncompressed.
    private static void Compress(PdfPage page)
    {
        foreach (var content in page.Contents)
        {
            if (content.Stream is not { Length: > 0 } drawing)
                continue;
            using var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
                zlib.Write(drawing.Value);
            drawing.Value = packed.ToArray();
            content.Elements.SetName("/Filter", "/FlateDecode");
        }
    }

    // PDFsharp makes up font subset tags and metadata ids at random, and has no setting for either.
    // Each is overwritten by text of the same length, which keeps the file's table of offsets right.
    private static byte[] WithoutChance(byte[] pdf)
    {
        var text = Encoding.Latin1.GetString(pdf);
        var tags = SubsetTag().Matches(text);
        var ids = MetadataId().Matches(text);
        foreach (var match in tags.Concat(ids))
            pdf.AsSpan(match.Index, match.Length).Clear();

        var digest = SHA256.HashData(pdf);
        var tag = Encoding.ASCII.GetBytes([.. digest[..6].Select(b => (char)('A' + b % 26))]);
        var id = Encoding.ASCII.GetBytes(new Guid(digest.AsSpan(0, 16)).ToString());
        foreach (Match match in tags)
            tag.CopyTo(pdf, match.Index);
        foreach (Match match in ids)
            id.CopyTo(pdf, match.Index);
        foreach (Match match in FileId().Matches(text, text.LastIndexOf("trailer", StringComparison.Ordinal)))
            Encoding.ASCII.GetBytes(Convert.ToHexString(digest, 0, 16)).CopyTo(pdf, match.Index);
        return pdf;
    }

    [GeneratedRegex(@"(?<=/(?:BaseFont|FontName) ?/)[A-Z]{6}(?=(?:\+|#2B)Open)")]
    private static partial Regex SubsetTag();

    [GeneratedRegex("(?<=ID>uuid:)[0-9a-f-]{36}")]
    private static partial Regex MetadataId();

    [GeneratedRegex("(?:30){16}")]
    private static partial Regex FileId();
}
