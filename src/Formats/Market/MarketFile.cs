using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>A message that was read whole. Positions in it count segments from ST, which is 1.</summary>
public abstract record MarketMessage(MarketHeader Header)
{
    /// <summary>
    /// The market's field rules that it breaks, though it could be read.
    /// Usage and invoices have billing's own checks instead.
    /// </summary>
    public IReadOnlyList<Violation> Violations { get; init; } = [];

    /// <summary>The ESI IDs or account numbers that it is about.</summary>
    public virtual IEnumerable<string> Points() => [Header.EsiId, Header.FormerId ?? ""];

    /// <summary>What it says, for a message that <see cref="MessageWords"/> does not know.</summary>
    public virtual IEnumerable<string> InWords() => [];
}

/// <summary>One transaction of a file: its message, or the faults for which it is refused.</summary>
public sealed record Received(
    Transaction Transaction,
    MarketHeader Header,
    MarketMessage? Message,
    IReadOnlyList<X12Fault> Faults
) : X12Part
{
    /// <summary>The place and cause of a refusal, to follow the file's name.</summary>
    public string Refusal =>
        Segment.Printable(
            $"{Segment.Shorten(Header.Kind)} {Segment.Shorten(Header.Reference)} (transaction {Segment.Shorten(Transaction.Control)}, byte {Transaction.Offset}), {string.Join("; ", Faults)}"
        );
}

/// <summary>The 997 that a received group is owed.</summary>
public sealed record AcknowledgementDue(Group Group, Body Body) : X12Part;

public static class MarketFile
{
    /// <summary>
    /// Streams a <see cref="Received"/> for each transaction, an <see cref="AcknowledgementDue"/> after each group but
    /// one of 997s, and any <see cref="EnvelopeFault"/>.
    /// </summary>
    /// <param name="marketOf">The market of a DUNS, or null if that is not known.</param>
    public static IEnumerable<X12Part> Read(Stream stream, Func<string, string?>? marketOf = null)
    {
        var acknowledger = new GroupAcknowledger();
        foreach (var part in X12Reader.Read(stream))
        {
            switch (part)
            {
                case Transaction transaction:
                    var received = Read(transaction, marketOf);
                    acknowledger.Add(transaction, received.Faults);
                    yield return received;
                    break;
                case GroupEnd end:
                    if (end.Group.Code != "FA")
                        yield return new AcknowledgementDue(end.Group, acknowledger.Finish(end));
                    acknowledger = new GroupAcknowledger();
                    break;
                default:
                    yield return part;
                    break;
            }
        }
    }

    public static Received Read(Transaction transaction, Func<string, string?>? marketOf = null)
    {
        var header = MarketHeader.Of(transaction);
        var dialect = Dialect.Of(
            transaction,
            marketOf?.Invoke(header.Utility) ?? marketOf?.Invoke(transaction.Group.Sender)
        );
        header = dialect?.Complete(header, transaction) ?? header;
        if (transaction.Faults.Count > 0)
            return new(transaction, header, null, transaction.Faults);
        try
        {
            var message = dialect?.Read(transaction, header) ?? Message(transaction, header);
            var violations = FieldRules.Check(header.Kind, transaction);
            if (
                violations.Select(violation => violation.SyntaxFault).OfType<X12Fault>().ToList() is
                { Count: > 0 } faults
            )
                return new(transaction, header, null, faults);
            return new(
                transaction,
                header,
                violations.Count == 0 ? message : message with { Violations = violations },
                []
            );
        }
        catch (X12Exception refusal)
        {
            return new(transaction, header, null, [refusal.Fault]);
        }
    }

    /// <summary>
    /// All that a partner checking by our own tables would hold against a body. Send it only if there is nothing.
    /// </summary>
    public static IReadOnlyList<string> Validate(Body body)
    {
        var anyone = Mailbox.Of(Party.Ercot.Duns);
        using var file = new MemoryStream(
            X12Writer.Envelope(new Address(anyone, anyone, new LocalDateTime(2000, 1, 1, 0, 0), 1), [body])
        );
        var received = Read(X12Reader.Read(file).OfType<Transaction>().Single());
        return
        [
            .. received.Faults.Select(fault => fault.ToString()),
            .. received.Message?.Violations.Select(violation => violation.Text) ?? [],
        ];
    }

    private static MarketMessage Message(Transaction transaction, MarketHeader header) =>
        (transaction.Set, header.Kind) switch
        {
            (_, "867_02") => UsageHistory.Read(transaction, header),
            (_, "867_04") => InitialRead.Read(transaction, header),
            ("867", _) => MonthlyUsage.Read(transaction, header),
            ("810", _) => Invoice.Read(transaction, header),
            ("814", _) => RegistrationReader.Read(transaction, header),
            ("650", _) => ServiceOrder.Read(transaction, header),
            ("820", _) => Remittance.Read(transaction, header),
            ("824", _) => Advice.Read(transaction, header),
            ("997", _) => Acknowledgement.Read(transaction, header),
            _ => throw transaction
                .Segments[0]
                .Bad(FaultKind.UnsupportedSet, 1, "is not a transaction set of the retail energy market"),
        };
}
