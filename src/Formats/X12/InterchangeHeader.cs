using System.Buffers;
using System.Text;

namespace Rep.Formats.X12;

/// <summary>
/// An ISA and the separators that it sets. It is read by counting separators, since senders pad and wrap it wrongly.
/// </summary>
internal sealed record InterchangeHeader(Interchange Interchange, byte[] Separator, byte[] Terminator, int Length)
{
    /// <summary>An ISA is 106 characters; this leaves room for line breaks and wide separators.</summary>
    public const int MostBytes = 512;

    public static bool StartsAt(ReadOnlySpan<byte> bytes)
    {
        foreach (var letter in "ISA"u8)
        {
            if (bytes.IsEmpty || bytes[0] != letter)
                return false;
            bytes = bytes[1..].TrimStart("\r\n"u8);
        }

        return !bytes.IsEmpty && bytes[0] != ' ' && !char.IsAsciiLetterOrDigit((char)bytes[0]);
    }

    /// <summary>Null if the ISA is cut short or its separators cannot be told apart.</summary>
    public static InterchangeHeader? Parse(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, MostBytes)];
        var at = 0;
        for (var letter = 0; letter < 3; letter++)
            Next(bytes, ref at);

        var separator = Next(bytes, ref at);
        var elements = new List<string>();
        var element = new StringBuilder();
        while (elements.Count < 15)
        {
            var letter = Next(bytes, ref at);
            if (letter.IsEmpty)
                return null;
            if (letter.SequenceEqual(separator))
            {
                elements.Add(element.ToString().Trim());
                element.Clear();
            }
            else
            {
                element.Append(Letter(letter));
            }
        }

        var component = Next(bytes, ref at);
        var terminator = ReadTerminator(bytes, ref at);
        if (terminator.IsEmpty || terminator.SequenceEqual(separator) || elements[14].Length != 1)
            return null;

        var interchange = new Interchange(
            elements[4],
            elements[5],
            elements[6],
            elements[7],
            elements[12],
            elements[11],
            elements[14] is "T" or "t",
            Letter(component)
        );
        return new(interchange, separator.ToArray(), terminator.ToArray(), at);
    }

    // A line break after ISA16 is the terminator if the next segment follows it, and a mere wrap if a sign does.
    private static ReadOnlySpan<byte> ReadTerminator(ReadOnlySpan<byte> bytes, scoped ref int at)
    {
        var rest = bytes[at..];
        var gap = rest[..(rest.Length - rest.TrimStart("\r\n "u8).Length)];
        at += gap.Length;
        if (at < bytes.Length && !char.IsAsciiLetterOrDigit((char)bytes[at]))
            return Next(bytes, ref at);
        return gap.Contains((byte)'\n') ? "\n"u8
            : gap.Contains((byte)'\r') ? "\r"u8
            : [];
    }

    private static ReadOnlySpan<byte> Next(ReadOnlySpan<byte> bytes, scoped ref int at)
    {
        while (at < bytes.Length && bytes[at] is (byte)'\r' or (byte)'\n')
            at++;
        if (at == bytes.Length)
            return [];
        var length = Rune.DecodeFromUtf8(bytes[at..], out _, out var used) == OperationStatus.Done ? used : 1;
        at += length;
        return bytes.Slice(at - length, length);
    }

    private static char Letter(ReadOnlySpan<byte> bytes) =>
        bytes.Length == 1 ? (char)bytes[0] : Encoding.UTF8.GetString(bytes)[0];
}
