namespace Rep.Formats.X12;

/// <summary>An ISA as received. Its ids are mailbox names, which need not be the parties' DUNS numbers.</summary>
public sealed record Interchange(
    string SenderQualifier,
    string Sender,
    string ReceiverQualifier,
    string Receiver,
    string Control,
    string Version,
    bool IsTest,
    char ComponentSeparator
);

/// <summary>A GS as received. Its code is the family, such as PT for 867s.</summary>
public sealed record Group(
    Interchange Interchange,
    string Code,
    string Sender,
    string Receiver,
    string Control,
    string Version
);

/// <summary>
/// What the reader finds in a file: a <see cref="Transaction"/>, a <see cref="GroupEnd"/> or an
/// <see cref="EnvelopeFault"/>.
/// </summary>
public abstract record X12Part;

/// <summary>
/// Follows a group's last transaction, even when its GE is missing. The fault codes are those of AK905.
/// </summary>
internal sealed record GroupEnd(Group Group, int Declared, int Received, IReadOnlyList<int> FaultCodes) : X12Part;

/// <summary>A fault outside any transaction. The whole transactions around it are still good.</summary>
public sealed record EnvelopeFault(long Offset, string Cause) : X12Part
{
    public override string ToString() => $"byte {Offset}: {Cause}";
}
