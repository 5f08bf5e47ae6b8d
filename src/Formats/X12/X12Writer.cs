using System.Globalization;
using System.Text;

namespace Rep.Formats.X12;

/// <summary>A partner's names in the ISA and in the GS, which often differ.</summary>
public sealed record Mailbox(string Qualifier, string InterchangeId, string GroupId)
{
    public static Mailbox Of(string duns) => new(duns.Length == 13 ? "14" : "01", duns, duns);

    public static Mailbox SenderOf(Group group) =>
        new(group.Interchange.SenderQualifier, group.Interchange.Sender, group.Sender);

    public static Mailbox ReceiverOf(Group group) =>
        new(group.Interchange.ReceiverQualifier, group.Interchange.Receiver, group.Receiver);
}

/// <summary>All that an envelope says. The same address and bodies always give the same bytes.</summary>
public sealed record Address(Mailbox From, Mailbox To, LocalDateTime At, long Control, bool IsTest = false);

/// <summary>The GS06 and ST02 that a body went out under, which the partner's 997 quotes.</summary>
public sealed record Placement(long GroupControl, string Control);

/// <summary>
/// Streams one interchange. A new group starts whenever the kind of body changes, so give it bodies sorted by set.
/// </summary>
public sealed class X12Writer
{
    private const long HighestControl = 999_999_999;

    private readonly Stream stream;
    private readonly Address address;
    private string? groupCode;
    private int groups;
    private int transactions;

    /// <summary>Groups are numbered upwards from <paramref name="firstGroupControl"/>.</summary>
    public X12Writer(Stream stream, Address address, long firstGroupControl)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(address.Control);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(address.Control, HighestControl);
        (this.stream, this.address, NextGroupControl) = (stream, address, firstGroupControl);
        Put(
            $"ISA*00*{"", 10}*00*{"", 10}*{Fixed(address.From.Qualifier, 2)}*{Fixed(address.From.InterchangeId, 15)}"
                + $"*{Fixed(address.To.Qualifier, 2)}*{Fixed(address.To.InterchangeId, 15)}*{Date[2..]}*{Time}"
                + $"*U*00401*{address.Control:000000000}*0*{(address.IsTest ? 'T' : 'P')}*>~\n"
        );
    }

    public long NextGroupControl { get; private set; }

    private string Date => ((Element)address.At.Date).Text!;

    private string Time => ((Element)address.At.TimeOfDay).Text!;

    /// <summary>
    /// A whole interchange at once, whose first group takes the interchange's control number unless told otherwise.
    /// </summary>
    public static byte[] Envelope(Address address, IEnumerable<Body> bodies, long? firstGroupControl = null)
    {
        using var bytes = new MemoryStream();
        var writer = new X12Writer(bytes, address, firstGroupControl ?? address.Control);
        foreach (var body in bodies)
            writer.Write(body);
        writer.Finish();
        return bytes.ToArray();
    }

    public Placement Write(Body body)
    {
        if (body.GroupCode != groupCode)
            BeginGroup(body.GroupCode);
        var control = (++transactions).ToString("0000", CultureInfo.InvariantCulture);
        Put($"ST*{body.Set}*{control}~\n{body.Text}SE*{body.Text.AsSpan().Count('~') + 2}*{control}~\n");
        return new(NextGroupControl - 1, control);
    }

    public void Finish()
    {
        EndGroup();
        Put($"IEA*{groups}*{address.Control:000000000}~\n");
        stream.Flush();
    }

    private void BeginGroup(string code)
    {
        EndGroup();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(NextGroupControl, HighestControl);
        Put(
            new BodyBuilder("")
                .Add(
                    "GS",
                    code,
                    address.From.GroupId,
                    address.To.GroupId,
                    Date,
                    Time,
                    NextGroupControl++,
                    "X",
                    "004010"
                )
                .Build()
                .Text
        );
        (groupCode, transactions, groups) = (code, 0, groups + 1);
    }

    private void EndGroup()
    {
        if (groupCode is not null)
            Put($"GE*{transactions}*{NextGroupControl - 1}~\n");
        groupCode = null;
    }

    private static string Fixed(string text, int width) => Element.Truncated(text, width).Text!.PadRight(width);

    private void Put(string text) => stream.Write(Encoding.ASCII.GetBytes(text));
}
