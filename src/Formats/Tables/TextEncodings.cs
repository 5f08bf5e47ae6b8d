using System.Text;

namespace Rep.Formats.Tables;

/// <summary>
/// Decodes text by its byte order mark, as UTF-16 without one, or as UTF-8 in which stray bytes are Windows-1252. This
/// is not a library's work because neither ExcelDataReader nor UTF.Unknown reads UTF-16 without a mark, and UTF.Unknown
/// takes a Windows-1252 "Peña" for another alphabet.
/// </summary>
internal static class TextEncodings
{
    public static Encoding Windows1252 { get; } = LoadWindows1252();

    private static readonly Encoding Utf8OrWindows = Encoding.GetEncoding(
        "utf-8",
        EncoderFallback.ReplacementFallback,
        new WindowsFallback()
    );

    public static TextReader Reader(Stream stream, ReadOnlySpan<byte> head) =>
        new StreamReader(stream, Guess(head), detectEncodingFromByteOrderMarks: true, 1 << 14);

    /// <summary>For a reader that goes by bytes, and needs only ASCII: UTF-16 is turned into UTF-8.</summary>
    public static Stream Narrowed(Stream stream, ReadOnlySpan<byte> head) =>
        Guess(head) is UnicodeEncoding wide ? Encoding.CreateTranscodingStream(stream, wide, Encoding.UTF8) : stream;

    private static Encoding Guess(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (var i = 0; i < head.Length; i++)
            zeros[i % 2] += head[i] == 0 ? 1 : 0;

        var many = head.Length / 4;
        return (zeros[0] > many, zeros[1] > many) switch
        {
            (false, true) => Encoding.Unicode,
            (true, false) => Encoding.BigEndianUnicode,
            _ => Utf8OrWindows,
        };
    }

    private static Encoding LoadWindows1252()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Encoding.GetEncoding(1252);
    }

    // The first accent may lie a gigabyte into a file, so the choice is made byte by byte and not from a sample.
    private sealed class WindowsFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Pending();

        private sealed class Pending : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (Windows1252.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious()
            {
                if (next == 0)
                    return false;
                next--;
                return true;
            }
        }
    }
}
