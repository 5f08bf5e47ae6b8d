using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Rep.Formats.X12;

/// <summary>
/// Gathers the segments from an ST onwards, and checks the SE against them. One is reused for a whole file.
/// </summary>
internal sealed class OpenTransaction
{
    private const int MostFaults = 20;

    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly List<int> ends = [];
    private readonly List<X12Fault> faults = [];
    private byte separator;
    private long start;
    private long end;
    private bool tooLarge;

    public bool IsOpen => ends.Count > 0;

    public void Begin(SegmentScanner scanner)
    {
        (start, separator, tooLarge) = (scanner.Start, scanner.Separator, false);
        var header = scanner.Current;
        Add(header.Bytes, scanner.End);
        if (header[1].Length == 0 || header[2].Length == 0)
            Fault(
                new(
                    FaultKind.MissingElement,
                    1,
                    "ST",
                    header[1].Length == 0 ? 1 : 2,
                    "the set's kind or control number is missing"
                )
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> segment, long endOffset)
    {
        end = endOffset;
        if (tooLarge)
            return;
        if (
            bytes.WrittenCount + segment.Length > X12Limits.TransactionBytes
            || ends.Count == X12Limits.TransactionSegments
        )
        {
            RefuseAsTooLarge(
                $"the transaction is over the limit of {X12Limits.TransactionBytes >> 20} MB or {X12Limits.TransactionSegments} segments"
            );
            return;
        }

        bytes.Write(segment);
        ends.Add(bytes.WrittenCount);
        if (!StartsWithId(segment))
            RefuseId(segment);
    }

    public void RefuseAsTooLarge(string cause)
    {
        if (!tooLarge)
            Fault(new(FaultKind.TooLarge, ends.Count + 1, "SE", 0, cause));
        tooLarge = true;
    }

    public Transaction Close(Group group, SegmentScanner scanner)
    {
        var trailer = scanner.Current;
        Add(trailer.Bytes, scanner.End);
        var segments = Pack();
        if (
            !tooLarge
            && !(int.TryParse(trailer[1], CultureInfo.InvariantCulture, out var declared) && declared == segments.Count)
        )
            Fault(
                new(
                    FaultKind.WrongCount,
                    segments.Count,
                    "SE",
                    1,
                    $"it counts \"{Segment.Shorten(trailer[1])}\" segments, but there are {segments.Count}"
                )
            );
        if (!X12Reader.SameControl(trailer[2], segments[0][2]))
            Fault(
                new(
                    FaultKind.ControlNumbersDiffer,
                    segments.Count,
                    "SE",
                    2,
                    $"control number \"{Segment.Shorten(trailer[2])}\" is not the ST's \"{Segment.Shorten(segments[0][2])}\""
                )
            );
        return Finish(group, segments);
    }

    public Transaction Abandon(Group group)
    {
        Fault(new(FaultKind.NoTrailer, ends.Count + 1, "SE", 0, "the transaction is cut short: it has no SE"));
        return Finish(group, Pack());
    }

    private SegmentList Pack() => new(bytes.WrittenSpan.ToArray(), [.. ends], separator);

    private Transaction Finish(Group group, SegmentList segments)
    {
        var transaction = new Transaction(group, segments, start, end - start, faults.ToArray());
        bytes.ResetWrittenCount();
        ends.Clear();
        faults.Clear();
        return transaction;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StartsWithId(ReadOnlySpan<byte> segment)
    {
        var length = 0;
        while (
            length < segment.Length
            && segment[length] is (>= (byte)'A' and <= (byte)'Z') or (>= (byte)'0' and <= (byte)'9')
        )
            length++;
        return length is 2 or 3 && (length == segment.Length || segment[length] == separator);
    }

    private void RefuseId(ReadOnlySpan<byte> segment)
    {
        if (faults.Count >= MostFaults)
            return;
        var id = Segment.Shorten(new Segment(segment.ToArray(), 0, segment.Length, separator, 0).Id);
        Fault(
            new(
                FaultKind.UnknownSegment,
                ends.Count,
                id,
                0,
                "a segment must start with two or three capitals or digits"
            )
        );
    }

    private void Fault(X12Fault fault) => faults.Add(fault);
}
