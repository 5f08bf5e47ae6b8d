using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Operations.Market;
using Rep.Storage.Imports;
using Rep.Storage.Market;

namespace Rep.Portal.Market;

internal static class MarketLinks
{
    public static readonly (string, string)[] Tabs =
    [
        ("Partners", "/market"),
        ("Orders", "/market/orders"),
        ("Files in", "/market/in"),
        ("Files out", "/market/out"),
        ("Messages", "/market/messages"),
        ("Mass transition", "/market/transition"),
    ];

    public static string Kind(string kind) => $"{kind} {MessageNames.Of(kind)}";
}

internal sealed class OrderList() : Listing<ShownOrder>(new OrderRows())
{
    public override string Empty => "No orders yet.";

    public override IEnumerable<ListColumn<ShownOrder>> Columns =>
        [
            Column("Placed", o => o.Date, "date"),
            Column("Kind", o => o.Kind, "kind"),
            Column("Status", o => o.Status, "status", tag: true),
            Column("For", o => o.Effective, "effective"),
            Column("ESI ID", o => o.Esiid, "esiid", o => Links.ServicePoint(o.Esiid)),
            Column("Account", o => o.Account, "account", o => Links.Customer(o.Account)),
            Column("Reference", o => o.Reference),
            Column("Result", o => o.Result).AsSentence(),
        ];
}

internal sealed record ReceivedFile(
    long Id,
    string Name,
    string Kind,
    Instant ReceivedAt,
    long Applied,
    long Duplicate,
    long Refused,
    string? Refusal
);

internal sealed class ReceivedFiles() : Listing<ReceivedFile>(new ReceivedFileRows())
{
    public override string Empty => "No files yet. Upload one, or set up a partner's transport.";

    public override IEnumerable<ListColumn<ReceivedFile>> Columns =>
        [
            Column("Received", f => f.ReceivedAt, "received_at"),
            Column(
                "File",
                f => f.Name,
                "name",
                f => f.Kind == FileQueries.MarketFiles ? Links.To("/market/messages", ("received", $"{f.Id}")) : null
            ),
            Column("Kind", f => f.Kind, "kind").Spelled(Show.Capital),
            Column("Applied", f => f.Applied),
            Column("Duplicate", f => f.Duplicate),
            Column(
                "Refused",
                f => f.Refused,
                "refused",
                f => f.Refused == 0 ? null : Links.To("/market/refusals", ("file", $"{f.Id}"))
            ),
            Column("First refusal", f => f.Refusal),
        ];
}

internal sealed record RefusedRecord(string Name, string Reason);

internal sealed class RefusalList() : Listing<RefusedRecord>(new RefusalRows())
{
    public override Permission Needs => Permission.Import;

    public override string Empty => "Nothing was refused.";

    public override IEnumerable<ListColumn<RefusedRecord>> Columns =>
        [Column("File", r => r.Name), Column("Refusal", r => r.Reason)];
}

internal sealed record SentFile(
    string Name,
    LocalDate Date,
    int Transactions,
    FileStanding Standing,
    Instant? Delivered,
    long Accepted,
    long Refused
);

internal sealed class SentFiles() : Listing<SentFile>(new SentFileRows())
{
    public override string Empty => "Nothing has been sent yet.";

    public override IEnumerable<ListColumn<SentFile>> Columns =>
        [
            Column("Date", f => f.Date, "date"),
            Column("File", f => f.Name, "name", f => Links.To("/market/messages", ("way", "out"), ("file", f.Name))),
            Column("Status", f => f.Standing, "standing", tag: true),
            Column("Delivered", f => f.Delivered),
            Column("Transactions", f => f.Transactions),
            Column("Accepted", f => f.Accepted),
            Column("Refused", f => f.Refused),
        ];
}

internal sealed record Exchanged(
    string Way,
    long Id,
    LocalDate Date,
    string Partner,
    string Kind,
    string Reference,
    string? Esiid,
    string Standing
)
{
    public string Link => Way == "in" ? $"/market/transactions/{Id}" : $"/market/sent/{Id}";
}

/// <summary>One way at a time, so that an index gives the order, unless it is one point's conversation.</summary>
internal sealed class MarketMessages() : Listing<Exchanged>(new MarketMessageRows())
{
    public override string Empty => "No messages.";

    public override IEnumerable<ListColumn<Exchanged>> Columns =>
        [
            Column("Date", m => m.Date),
            Column("Way", m => m.Way == "in" ? "Received" : "Sent"),
            Column("Message", m => MarketLinks.Kind(m.Kind), link: m => m.Link),
            Column("Status", m => Show.Title(m.Standing), tag: true),
            Column("Partner", m => m.Partner == Ercot.Duns ? "ERCOT" : Tdsp.Find(m.Partner)?.Name ?? m.Partner)
                .AsParty(),
            Column("ESI ID", m => m.Esiid, link: m => Links.ServicePoint(m.Esiid)),
            Column("Reference", m => m.Reference),
        ];

    protected override string Spell(string filter, string choice) => choice == "in" ? "Received" : "Sent";
}

internal sealed class TransitionList() : Listing<TransitionProgress>(new TransitionRows())
{
    public override string Empty =>
        "No mass transition has begun. ERCOT's messages start one, and a customer file (CBCI) can be uploaded before or after them.";

    public override IEnumerable<ListColumn<TransitionProgress>> Columns =>
        [
            Column("ESI ID", t => t.Esiid, "esiid", t => t.Account is null ? null : Links.ServicePoint(t.Esiid)),
            Column("We are", t => t.Role),
            Column("Account", t => t.Account, "account", t => Links.Customer(t.Account)),
            Column("Date", t => t.Date, "date"),
            Column("Step", t => t.Step, "step").AsSentence(),
            Column("Missing or wrong", t => t.Gaps),
        ];
}
