using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Rep.Formats.X12;

/// <summary>
/// Streams the parts of an X12 file, holding one transaction at a time. Bad content never throws: it is a fault
/// on its transaction or an <see cref="EnvelopeFault"/>. Offsets in a UTF-16 file count its text as UTF-8.
/// </summary>
public sealed class X12Reader
{
    /// <summary>How much of a file's start <see cref="Recognises"/> wants.</summary>
    public const int SniffBytes = 2 * (X12Limits.PreambleBytes + InterchangeHeader.MostBytes);

    private readonly SegmentScanner scanner;
    private readonly OpenTransaction transaction = new();
    private readonly Queue<X12Part> found = new();
    private Interchange? interchange;
    private Group? group;
    private int groups;
    private int transactions;
    private int envelopeFaults;
    private bool sawInterchange;
    private bool straying;
    private bool ended;

    private X12Reader(Stream stream) => scanner = new SegmentScanner(stream);

    /// <summary>Whether a file that starts with these bytes is X12.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        head = head[..Math.Min(head.Length, SniffBytes)];
        if (SegmentScanner.WideEncoding(head) is { } wide)
            head = Encoding.UTF8.GetBytes(wide.GetString(head));
        if (InterchangeHeader.StartsAt(SegmentScanner.SkipPadding(head)))
            return true;
        var line = head.IndexOf("\nISA"u8) + 1;
        return line is > 0 and <= X12Limits.PreambleBytes
            && InterchangeHeader.StartsAt(head[line..])
            && InterchangeHeader.Parse(head[line..]) is not null;
    }

    public static IEnumerable<X12Part> Read(Stream stream)
    {
        var reader = new X12Reader(stream);
        while (!reader.ended)
        {
            reader.Advance();
            while (reader.found.TryDequeue(out var part))
                yield return part;
        }
    }

    /// <summary>Senders differ on leading zeros between a header and its trailer.</summary>
    public static bool SameControl(string one, string other) =>
        one.AsSpan().TrimStart('0').SequenceEqual(other.AsSpan().TrimStart('0'));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance()
    {
        while (found.Count == 0 && !ended)
        {
            var scanned = scanner.Scan();
            if (scanned != Scanned.Segment)
                OnOther(scanned);
            else if (transaction.IsOpen && !MayBeEnvelope(scanner.Current.Bytes))
                transaction.Add(scanner.Current.Bytes, scanner.End);
            else
                OnSegment(scanner.Current);
        }
    }

    private static bool MayBeEnvelope(ReadOnlySpan<byte> segment) =>
        segment is [(byte)'S' or (byte)'G' or (byte)'I', (byte)'E' or (byte)'T' or (byte)'S', ..];

    private void OnSegment(Segment segment)
    {
        switch (segment.Id)
        {
            case "ST" when group is not null:
                AbandonTransaction();
                transaction.Begin(scanner);
                transactions++;
                break;
            case "SE" when transaction.IsOpen:
                found.Enqueue(transaction.Close(group!, scanner));
                break;
            case "GS":
                EndGroup(null);
                group = new Group(interchange!, segment[1], segment[2], segment[3], segment[6], segment[8]);
                (transactions, groups) = (0, groups + 1);
                break;
            case "GE" when group is not null:
                EndGroup(segment);
                break;
            case "IEA":
                EndInterchange(segment);
                scanner.LeaveInterchange();
                break;
            case var _ when transaction.IsOpen:
                transaction.Add(segment.Bytes, scanner.End);
                break;
            case "ISB" or "ISE" or "TA1" when group is null:
                break;
            case var id:
                Stray(
                    $"segment \"{Segment.Shorten(id)}\" is outside any {(group is null ? "group (GS)" : "transaction (ST)")}"
                );
                return;
        }

        straying = false;
    }

    private void OnOther(Scanned scanned)
    {
        switch (scanned)
        {
            case Scanned.Interchange:
                EndInterchange(null);
                (interchange, groups, sawInterchange, straying) = (scanner.Header!.Interchange, 0, true, false);
                break;
            case Scanned.BadInterchange:
                EndInterchange(null);
                Stray("the ISA is cut short, or does not have 16 elements and a terminator");
                break;
            case Scanned.StrayText when sawInterchange || scanner.End > X12Limits.PreambleBytes:
                Stray("there is text outside any interchange (ISA)");
                break;
            case Scanned.Overlong when transaction.IsOpen:
                transaction.RefuseAsTooLarge($"a segment is over the limit of {X12Limits.SegmentBytes >> 10} KB");
                break;
            case Scanned.Overlong:
                Stray(
                    $"a segment is over the limit of {X12Limits.SegmentBytes >> 10} KB; the ISA may name the wrong terminator"
                );
                break;

            // An editor may drop a file's last terminator. Any other segment without one may be cut short.
            case Scanned.Unterminated when scanner.Current.Id == "IEA":
                OnSegment(scanner.Current);
                break;
            case Scanned.End:
                EndInterchange(null);
                if (!sawInterchange && envelopeFaults == 0)
                    found.Enqueue(new EnvelopeFault(0, "this is not X12: it has no ISA"));
                ended = true;
                break;
        }
    }

    private void AbandonTransaction()
    {
        if (transaction.IsOpen)
            found.Enqueue(transaction.Abandon(group!));
    }

    private void EndGroup(Segment? trailer)
    {
        AbandonTransaction();
        if (group is null)
            return;

        var name = $"group {Segment.Shorten(group.Control)}";
        var declared = transactions;
        var codes = new List<int>();
        if (trailer is not { } ge)
        {
            codes.Add(3);
            Fault($"{name} is cut short: it has no GE");
        }
        else
        {
            if (!SameControl(ge[2], group.Control))
            {
                codes.Add(4);
                Fault($"{name} ends with control number \"{Segment.Shorten(ge[2])}\" in GE02");
            }

            if (
                !int.TryParse(ge[1], NumberStyles.None, CultureInfo.InvariantCulture, out declared)
                || declared != transactions
            )
            {
                codes.Add(5);
                Fault($"{name} counts \"{Segment.Shorten(ge[1])}\" transactions in GE01, but has {transactions}");
            }
        }

        found.Enqueue(new GroupEnd(group, declared, transactions, codes));
        group = null;
    }

    private void EndInterchange(Segment? trailer)
    {
        EndGroup(null);
        if (interchange is null)
            return;

        var name = $"interchange {Segment.Shorten(interchange.Control)}";
        if (trailer is not { } iea)
            Fault($"{name} is cut short: it has no IEA");
        else if (!SameControl(iea[2], interchange.Control))
            Fault($"{name} ends with control number \"{Segment.Shorten(iea[2])}\" in IEA02");
        else if (!int.TryParse(iea[1], CultureInfo.InvariantCulture, out var declared) || declared != groups)
            Fault($"{name} counts \"{Segment.Shorten(iea[1])}\" groups in IEA01, but has {groups}");
        interchange = null;
    }

    // A run of stray segments is one fault.
    private void Stray(string cause)
    {
        if (!straying)
            Fault(cause);
        straying = true;
    }

    private void Fault(string cause)
    {
        found.Enqueue(new EnvelopeFault(scanner.Start, cause));
        if (++envelopeFaults != X12Limits.EnvelopeFaults)
            return;
        found.Enqueue(
            new EnvelopeFault(
                scanner.Start,
                $"after {X12Limits.EnvelopeFaults} faults in its envelopes, the rest of the file is not read"
            )
        );
        ended = true;
    }
}
