using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Rep.Formats.X12;

internal enum Scanned
{
    Segment,
    Interchange,
    BadInterchange,
    StrayText,
    Overlong,
    Unterminated,
    End,
}

/// <summary>Cuts a stream into segments through one fixed buffer, taking the separators from each ISA.</summary>
internal sealed class SegmentScanner(Stream source)
{
    // Stands in for an element separator of several bytes, so that later code deals with one.
    private const byte NarrowSeparator = 0x1D;

    // The byte order mark is here because files get joined end to end; 0x1A is the end-of-file mark of DOS.
    private static readonly SearchValues<byte> Padding = SearchValues.Create(0, 9, 10, 13, 0x1A, 32, 0xEF, 0xBB, 0xBF);

    private readonly byte[] buffer = new byte[4 * X12Limits.SegmentBytes];
    private Stream stream = source;
    private long bufferOffset;
    private int at;
    private int filled;
    private bool drained;
    private int segmentStart;
    private int segmentLength;

    /// <summary>Null between interchanges.</summary>
    public InterchangeHeader? Header { get; private set; }

    public byte Separator { get; private set; }

    /// <summary>Where in the file the last thing scanned starts.</summary>
    public long Start { get; private set; }

    /// <summary>Where in the file it ends, after its terminator.</summary>
    public long End => bufferOffset + at;

    /// <summary>The last segment, without line breaks. Good until the next scan.</summary>
    public Segment Current => new(buffer, segmentStart, segmentLength, Separator, 0);

    public static Encoding? WideEncoding(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, ..] or [(byte)'I', 0, (byte)'S', 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, (byte)'I', 0, (byte)'S', ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    public static ReadOnlySpan<byte> SkipPadding(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOfAnyExcept(Padding) is >= 0 and var first ? bytes[first..] : [];

    public void LeaveInterchange() => Header = null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Scanned Scan()
    {
        while (true)
        {
            if (filled - at < X12Limits.SegmentBytes && !drained)
                Fill();
            while (at < filled && buffer[at] is <= 32 or >= 0x80 && Padding.Contains(buffer[at]))
                at++;
            if (filled - at < X12Limits.SegmentBytes && !drained)
                continue;

            Start = End;
            var window = buffer.AsSpan(at, Math.Min(filled - at, X12Limits.SegmentBytes));
            if (window.IsEmpty)
                return Scanned.End;
            if (window[0] == 'I' && InterchangeHeader.StartsAt(window))
                return EnterInterchange(window);
            if (Header is not { } header)
                return SkipStrayText(window);

            var length =
                header.Terminator.Length == 1
                    ? window.IndexOf(header.Terminator[0])
                    : window.IndexOf(header.Terminator);
            if (
                length is < 0 or > 100
                && InterchangeWithin(window, length < 0 ? window.Length : length) is > 0 and var cut
            )
            {
                at += cut;
                Take(window[..cut], header);
                return Scanned.Unterminated;
            }

            if (length < 0)
            {
                at += window.Length;
                Take(window, header);
                return window.Length == X12Limits.SegmentBytes ? Scanned.Overlong : Scanned.Unterminated;
            }

            at += length + header.Terminator.Length;
            if (length == 0)
                continue;
            Take(window[..length], header);
            return Scanned.Segment;
        }
    }

    // A file cut in mid-segment may have another joined on, whose messages must not take the first one's envelope.
    private static int InterchangeWithin(ReadOnlySpan<byte> window, int length)
    {
        var start = window[..length].IndexOf("ISA"u8);
        return
            start > 0
            && InterchangeHeader.StartsAt(window[start..])
            && InterchangeHeader.Parse(window[start..])?.Interchange.Version is ['0', '0', _, _, _]
            ? start
            : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Span<byte> segment, InterchangeHeader header)
    {
        segmentStart = (int)(Start - bufferOffset);
        segmentLength =
            header.Separator.Length > 1 || segment.ContainsAny((byte)'\r', (byte)'\n')
                ? Squeeze(segment, header.Separator)
                : segment.Length;
    }

    private static int Squeeze(Span<byte> segment, byte[] separator)
    {
        var kept = 0;
        foreach (var letter in segment)
        {
            if (letter is (byte)'\r' or (byte)'\n')
                continue;
            segment[kept++] = letter;
            if (separator.Length > 1 && segment[..kept].EndsWith(separator))
            {
                kept -= separator.Length - 1;
                segment[kept - 1] = NarrowSeparator;
            }
        }

        return kept;
    }

    private Scanned EnterInterchange(ReadOnlySpan<byte> window)
    {
        Header = InterchangeHeader.Parse(window);
        if (Header is null)
        {
            SkipStrayText(window);
            return Scanned.BadInterchange;
        }

        at += Header.Length;
        Separator = Header.Separator.Length == 1 ? Header.Separator[0] : NarrowSeparator;
        return Scanned.Interchange;
    }

    // Stops short of the window's end, where an ISA may be cut in two.
    private Scanned SkipStrayText(ReadOnlySpan<byte> window)
    {
        var next = window[1..].IndexOf("ISA"u8);
        at += next >= 0 ? next + 1 : Math.Max(1, window.Length - 2);
        return Scanned.StrayText;
    }

    private void Fill()
    {
        var isFirst = bufferOffset == 0 && filled == 0;
        buffer.AsSpan(at, filled - at).CopyTo(buffer);
        (bufferOffset, filled, at) = (bufferOffset + at, filled - at, 0);
        ReadMore();
        if (isFirst && WideEncoding(buffer.AsSpan(0, filled)) is { } wide)
        {
            stream = Encoding.CreateTranscodingStream(
                new RewoundStream(buffer.AsSpan(0, filled).ToArray(), stream),
                wide,
                Encoding.UTF8
            );
            filled = 0;
            ReadMore();
        }
    }

    private void ReadMore()
    {
        var room = buffer.AsSpan(filled);
        filled += stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        drained = filled < buffer.Length;
    }
}
