namespace Rep.Domain.Market;

/// <summary>
/// What a transaction to a partner says. Like a message, it is stored under its type's name.
/// An <c>OutgoingWriter</c> turns it into X12.
/// </summary>
public abstract record Outgoing : Message;

/// <summary>A transaction that is X12 already, without its ST and SE.</summary>
public sealed record OutgoingX12(string Set, string Text) : Outgoing
{
    /// <summary>For a 997: the envelope of the group that it answers, turned round.</summary>
    public ReplyEnvelope? Reply { get; init; }
}

public sealed record ReplyEnvelope(
    string FromQualifier,
    string From,
    string FromGroup,
    string ToQualifier,
    string To,
    string ToGroup,
    bool IsTest
);

public enum OutboundStanding
{
    Queued,
    Withdrawn,

    /// <summary>It is in a file.</summary>
    Sent,
    Accepted,
    Refused,
}

/// <summary>
/// A transaction on its way to a partner. Writing this row, from a grain or an operation, is all it takes to send one.
/// A kind and reference go to a partner once.
/// </summary>
[Table("outbound", Write.InsertIfNew)]
public sealed record OutboundRow(
    string Id,
    string Partner,
    string Kind,
    string Family,
    string Reference,
    Outgoing Content,
    LocalDate Queued,
    EsiId? Esiid = null,
    AccountNumber? Account = null,
    bool IsOrder = false,
    bool Urgent = false,
    bool Guarded = false,
    OutboundStanding Standing = OutboundStanding.Queued
) : Row
{
    public static readonly ImmutableArray<string> Families =
    [
        "registration",
        "revenue",
        "service-orders",
        "acknowledgements",
    ];

    /// <param name="partner">Its DUNS.</param>
    /// <param name="kind">Such as 820_02.</param>
    public static OutboundRow Of(string partner, string kind, string reference, Outgoing content, LocalDate today) =>
        new(
            $"{partner}/{kind}/{reference}",
            partner,
            kind,
            Families[
                kind[..3] switch
                {
                    "814" => 0,
                    "650" => 2,
                    "997" => 3,
                    _ => 1,
                }
            ],
            reference,
            content,
            today
        );
}

/// <summary>An outbound row without its content. Only its partner's grain changes how it stands.</summary>
[Table("outbound", Write.Update)]
public sealed record OutboundMark(
    string Id,
    string Partner,
    string Kind,
    string Reference,
    EsiId? Esiid,
    AccountNumber? Account,
    bool IsOrder,
    OutboundStanding Standing,
    string? File,
    string? GroupKey,
    string? Control,
    string? Note
) : Row;

/// <param name="Clearance">The round of sending for which the customer's grain let a guarded order go.</param>
[Table("outbound", Write.Update)]
internal sealed record OutboundCleared(string Id, string Clearance) : Row;

public enum FileStanding
{
    Sealed,
    Delivered,

    /// <summary>It held a disconnection that was no longer lawful when the partner came back.</summary>
    Abandoned,
}

/// <param name="Hash">Its bytes in the file store.</param>
[Table("outbound_files", Write.Upsert)]
public sealed record OutboundFile(
    string Name,
    string Partner,
    long Control,
    string Family,
    string Hash,
    int Transactions,
    bool Guarded,
    LocalDate Date,
    FileStanding Standing,
    Instant? Delivered
) : Row;
