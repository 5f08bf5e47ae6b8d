using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Operations.Market;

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

internal sealed record ShownOrder(
    string Reference,
    string Esiid,
    string Account,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Date,
    LocalDate? Effective,
    string? Result
);

internal sealed class OrderList : Listing<ShownOrder>
{
    public override string Empty => "No orders yet.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is<OrderKind>("kind", "Kind"),
            Filter.Is<OrderStatus>("status", "Status"),
            Filter.Is("reference", "Reference"),
            Filter.Is("esiid"),
            Filter.Is("account"),
        ];

    public override IEnumerable<ListColumn<ShownOrder>> Columns =>
        [
            Column("Placed", o => o.Date, "date"),
            Column("Kind", o => o.Kind, "kind"),
            Column("Status", o => o.Status, "status", tag: true),
            Column("For", o => o.Effective, "effective"),
            Column("ESI ID", o => o.Esiid, "esiid", o => Links.ServicePoint(o.Esiid)),
            Column("Account", o => o.Account, "account", o => Links.Customer(o.Account)),
            Column("Reference", o => o.Reference),
            Column("Result", o => o.Result),
        ];

    protected override string Order => "date DESC, esiid, reference";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM orders";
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

internal sealed class ReceivedFiles : Listing<ReceivedFile>
{
    public override string Empty => "No files yet. Upload one, or set up a partner's transport.";

    public override IEnumerable<Filter> Filters =>
        [Filter.From("received"), Filter.To("received"), new("refused", "Refusals", _ => $"refused > 0", ["some"])];

    public override IEnumerable<ListColumn<ReceivedFile>> Columns =>
        [
            Column("Received", f => f.ReceivedAt, "received_at"),
            Column(
                "File",
                f => f.Name,
                "name",
                f => f.Kind == new MarketImporter().Name ? Links.To("/market/messages", ("received", $"{f.Id}")) : null
            ),
            Column("Kind", f => f.Kind, "kind"),
            Column("Applied", f => f.Applied),
            Column("Duplicate", f => f.Duplicate),
            Column("Refused", f => f.Refused, "refused"),
            Column("First refusal", f => f.Refusal),
        ];

    protected override string Order => "id DESC";

    protected override Sql Select(ListQuery query) =>
        $"SELECT f.*, (SELECT reason FROM refusals r WHERE r.file_id = f.id ORDER BY place LIMIT 1) AS refusal FROM files f";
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

internal sealed class SentFiles : Listing<SentFile>
{
    public override string Empty => "Nothing has been sent yet.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("partner", "Partner"),
            Filter.Is<FileStanding>("standing", "Status"),
            Filter.From("date"),
            Filter.To("date"),
        ];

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

    protected override string Order => "date DESC, partner, control DESC";

    protected override Sql Select(ListQuery query) =>
        $"""
            SELECT f.*, (SELECT count(*) FROM outbound b WHERE b.file = f.name AND b.standing = 'accepted') AS accepted,
                (SELECT count(*) FROM outbound b WHERE b.file = f.name AND b.standing = 'refused') AS refused FROM outbound_files f
            """;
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
internal sealed class MarketMessages : Listing<Exchanged>
{
    public override string Empty => "No messages.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("way", "Way", ["in", "out"]) with
            {
                Unchosen = query => IsConversation(query) ? "Both ways" : "Received",
            },
            Filter.Is("kind", "Kind"),
            Filter.Is("reference", "Reference"),
            Filter.Is("esiid", "ESI ID"),
            Filter.Is("file"),
            new("received", null, id =>
                long.TryParse(id, out var file) && file is > 0 and < int.MaxValue
                    ? (Sql)
                        $"way = 'in' AND id BETWEEN {file * MarketImporter.MaxTransactions} AND {((file + 1) * MarketImporter.MaxTransactions) - 1}"
                    : (Sql)$"FALSE"
            ),
        ];

    public override IEnumerable<ListColumn<Exchanged>> Columns =>
        [
            Column("Date", m => m.Date),
            Column("Way", m => m.Way == "in" ? "Received" : "Sent"),
            Column("Message", m => MarketLinks.Kind(m.Kind), link: m => m.Link),
            Column("Status", m => Show.Title(m.Standing), tag: true),
            Column("Partner", m =>
                m.Partner == TradingPartner.Ercot ? "ERCOT" : Tdsp.Find(m.Partner)?.Name ?? m.Partner
            ),
            Column("ESI ID", m => m.Esiid, link: m => Links.ServicePoint(m.Esiid)),
            Column("Reference", m => m.Reference),
        ];

    protected override string Order => "turn DESC, id DESC";

    protected override Sql Select(ListQuery query)
    {
        var both = IsConversation(query);
        Sql received = $"""
            SELECT 'in' AS way, t.id, f.received AS date, sender AS partner, t.kind, reference, esiid, outcome AS standing, '' AS file, {Sql.Raw(
                both ? "f.received || '2'" : "t.id"
            )} AS turn
            FROM transactions t JOIN files f ON f.id = t.file_id
            """;
        Sql sent =
            $"SELECT 'out' AS way, place AS id, queued AS date, partner, kind, reference, esiid, standing, file, {Sql.Raw(both ? "queued || '1'" : "place")} AS turn FROM outbound";
        return both ? (Sql)$"{received} UNION ALL {sent}"
            : query["way"] == "out" ? sent
            : received;
    }

    private static bool IsConversation(ListQuery query) => query["esiid"] is not null || query["reference"] is not null;
}

internal sealed class TransitionList : Listing<TransitionProgress>
{
    public override string Empty =>
        "No mass transition has begun. ERCOT's messages start one, and a customer file (CBCI) can be uploaded before or after them.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("esiid", "ESI ID"),
            Filter.Is<TransitionRole>("role", "We are"),
            Filter.Is("step"),
            new("gaps", "Gaps", _ => $"gaps <> ''", ["some"]),
        ];

    public override IEnumerable<ListColumn<TransitionProgress>> Columns =>
        [
            Column("ESI ID", t => t.Esiid, "esiid", t => t.Account is null ? null : Links.ServicePoint(t.Esiid)),
            Column("We are", t => t.Role),
            Column("Account", t => t.Account, "account", t => Links.Customer(t.Account)),
            Column("Date", t => t.Date, "date"),
            Column("Step", t => t.Step, "step"),
            Column("Missing or wrong", t => t.Gaps),
        ];

    protected override string Order => "esiid, role, account";

    protected override Sql Select(ListQuery query) => Transitions.Progress;
}
