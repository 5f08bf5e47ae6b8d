using System.Text.RegularExpressions;
using Rep.Formats.Tables;

namespace Rep.Formats.Usage;

/// <summary>Some whole records of an LSE file, which can be read apart from the rest.</summary>
public sealed record LseBlock(byte[] Text, int FirstLine, byte Separator, byte LineEnd);

/// <summary>The TDSPs' daily file of quarter hours. A record is some rows about one ESI ID, channel and day.</summary>
public static partial class LseFile
{
    /// <summary>About 3,000 records.</summary>
    public const int BlockBytes = 4 << 20;

    private const int HeadBytes = 1 << 16;

    public static bool Recognises(string head) => Header().IsMatch(head.ReplaceLineEndings("\n"));

    /// <exception cref="InputFault">The rest of the file has no lines.</exception>
    public static IEnumerable<LseBlock> Blocks(InputFile file, int blockBytes = BlockBytes)
    {
        var head = file.Head(HeadBytes);
        var (separator, lineEnd) = MarksOf(head);
        using var stream = TextEncodings.Narrowed(file.Open(), head);
        var buffer = new byte[stream.CanSeek ? Math.Min(blockBytes, stream.Length + 1) : blockBytes];
        var held = 0;
        var line = 1;
        while (true)
        {
            held += stream.ReadAtLeast(buffer.AsSpan(held), buffer.Length - held, throwOnEndOfStream: false);
            var isLast = held < buffer.Length;
            var end = isLast ? held : LastRecordIn(buffer, separator, lineEnd);
            if (end == 0 && !isLast)
                throw new InputFault(file.Name, line, null, $"The line is longer than {blockBytes:N0} bytes.");

            yield return new(buffer[..end], line, separator, lineEnd);
            if (isLast)
                yield break;

            line += buffer.AsSpan(0, end).Count(lineEnd);
            held -= end;
            Array.Copy(buffer, end, buffer, 0, held);
        }
    }

    private static (byte Separator, byte LineEnd) MarksOf(byte[] head)
    {
        using var reader = InputFile.Of("", head).OpenText();
        var text = reader.ReadToEnd();
        var separator = Header().Match(text.ReplaceLineEndings("\n")).Groups["separator"].Value;
        return ((byte)separator[0], (byte)(text.Contains('\n') ? '\n' : '\r'));
    }

    /// <summary>Where the last record starts, which may go on in the next block. Failing that, the last line.</summary>
    private static int LastRecordIn(ReadOnlySpan<byte> text, byte separator, byte lineEnd)
    {
        var lastLine = text.LastIndexOf(lineEnd) + 1;
        for (var end = lastLine - 1; end > 0; )
        {
            var start = text[..end].LastIndexOf(lineEnd) + 1;
            if (start > 0 && new LseRow(text[start..end], separator).Code == LseRow.Header)
                return start;
            end = start - 1;
        }

        return lastLine;
    }

    /// <summary>
    /// A spreadsheet drops the code's zeros and ruins the times, which is better told than not known.
    /// </summary>
    [GeneratedRegex(
        """^[ "']*0*1"? *(?<separator>[,;\t|])[^;\t|\n]{0,50}?\k<separator>\W{0,3}\d{1,2}\W{1,5}(\d{12,14}|\d[.,]\d+E\+1\d)\W{1,5}(\d{12,14}|\d[.,]\d+E\+1\d)""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Header();
}
