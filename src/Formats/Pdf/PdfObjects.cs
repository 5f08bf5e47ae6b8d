using System.IO.Compression;
using System.Text;

namespace Rep.Formats.Pdf;

/// <summary>The numbered objects of a PDF 1.4 file, and the table of where they lie.</summary>
internal sealed class PdfObjects : IDisposable
{
    private readonly RentedBytes bytes = new();
    private readonly List<int> offsets = [];

    /// <summary>The second line's high bytes tell a program that the file is not text.</summary>
    public PdfObjects() => Write("%PDF-1.4\n%âãÏÓ\n");

    /// <summary>A file that begins as another does.</summary>
    public PdfObjects(PdfObjects beginning)
    {
        bytes.Write(beginning.bytes.Written);
        offsets.AddRange(beginning.offsets);
    }

    /// <summary>The number that the next object will have.</summary>
    public int Next => offsets.Count + 1;

    public static byte[] Compressed(ReadOnlySpan<byte> plain, bool tightly = false)
    {
        using var packed = new MemoryStream(plain.Length / 3);
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = tightly ? 9 : 1 }))
            zlib.Write(plain);
        return packed.ToArray();
    }

    public int Add(string body)
    {
        Begin();
        Write(body);
        Write("\nendobj\n");
        return offsets.Count;
    }

    /// <param name="compressed">From <see cref="Compressed"/>.</param>
    public int Add(byte[] compressed, string entries = "")
    {
        Begin();
        Write($"<</Length {compressed.Length}/Filter/FlateDecode{entries}>>\nstream\n");
        bytes.Write(compressed);
        Write("\nendstream\nendobj\n");
        return offsets.Count;
    }

    public byte[] Finish(int catalogue, int information)
    {
        var table = bytes.Length;
        Write($"xref\n0 {Next}\n0000000000 65535 f \n");
        foreach (var offset in offsets)
            Write($"{offset:D10} 00000 n \n");
        Write($"trailer\n<</Size {Next}/Root {catalogue} 0 R/Info {information} 0 R>>\nstartxref\n{table}\n%%EOF\n");
        return bytes.Written.ToArray();
    }

    public void Dispose() => bytes.Dispose();

    private void Begin()
    {
        offsets.Add(bytes.Length);
        Write($"{offsets.Count} 0 obj\n");
    }

    private void Write(string text) => bytes.Advance(Encoding.Latin1.GetBytes(text, bytes.Room(text.Length)));
}
