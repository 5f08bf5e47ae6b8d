using Rep.Domain.Market;
using Rep.Storage.Lists;

namespace Rep.Storage.Market;

public sealed class OrderRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is<OrderKind>("kind", "Kind"),
            Filter.Is<OrderStatus>("status", "Status"),
            Filter.Is("reference", "Reference"),
            Filter.Is("esiid"),
            Filter.Is("account"),
        ];

    private protected override string Order => "date DESC, esiid, reference";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM orders";
}

public sealed class ReceivedFileRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [Filter.From("received"), Filter.To("received"), new("refused", "Refusals", _ => $"refused > 0", ["some"])];

    private protected override string Order => "id DESC";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT f.*, (SELECT reason FROM refusals r WHERE r.file_id = f.id ORDER BY place LIMIT 1) AS refusal
            FROM files f
            """;
}

public sealed class RefusalRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [new("file", null, id => long.TryParse(id, out var file) ? $"file_id = {file}" : (Sql)$"FALSE")];

    private protected override string Order => "file_id DESC, place";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT r.file_id, r.place, r.reason, f.name FROM refusals r JOIN files f ON f.id = r.file_id";
}

public sealed class SentFileRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("partner", "Partner"),
            Filter.Is<FileStanding>("standing", "Status"),
            Filter.From("date"),
            Filter.To("date"),
        ];

    private protected override string Order => "date DESC, partner, control DESC";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT f.*,
                (SELECT count(*) FROM outbound b WHERE b.file = f.name AND b.standing = 'accepted') AS accepted,
                (SELECT count(*) FROM outbound b WHERE b.file = f.name AND b.standing = 'refused') AS refused
            FROM outbound_files f
            """;
}

public sealed class MarketMessageRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("way", "Way", ["in", "out"]) with
            {
                Unchosen = query => IsConversation(query) ? "Both ways" : "Received",
            },
            new("kind", "Message", text => $"kind = {text.Split(' ')[0]}"),
            Filter.Is("reference", "Reference"),
            Filter.Is("esiid", "ESI ID"),
            Filter.Is("file"),
            new("received", null, id =>
                long.TryParse(id, out var file) && file is > 0 and < int.MaxValue
                    ? (Sql)
                        $"way = 'in' AND id BETWEEN {file * TransactionQueries.MaxInFile} AND {((file + 1) * TransactionQueries.MaxInFile) - 1}"
                    : (Sql)$"FALSE"
            ),
        ];

    private protected override string Order => "turn DESC, id DESC";

    private protected override Sql Select(ListQuery query)
    {
        var both = IsConversation(query);
        Sql received = $"""
            SELECT 'in' AS way, t.id, f.received AS date, sender AS partner, t.kind, reference, esiid,
                outcome AS standing, '' AS file,
                {Sql.Raw(both ? "f.received || '2'" : "t.id")} AS turn
            FROM transactions t
            JOIN files f ON f.id = t.file_id
            """;
        Sql sent = $"""
            SELECT 'out' AS way, place AS id, queued AS date, partner, kind, reference, esiid, standing, file,
                {Sql.Raw(both ? "queued || '1'" : "place")} AS turn
            FROM outbound
            """;
        return both ? (Sql)$"{received} UNION ALL {sent}"
            : query["way"] == "out" ? sent
            : received;
    }

    private static bool IsConversation(ListQuery query) => query["esiid"] is not null || query["reference"] is not null;
}

public sealed class TransitionRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("esiid", "ESI ID"),
            Filter.Is<TransitionRole>("role", "We are"),
            Filter.Is("step"),
            new("gaps", "Gaps", _ => $"gaps <> ''", ["some"]),
        ];

    private protected override string Order => "esiid, role, account";

    private protected override Sql Select(ListQuery query) => TransitionQueries.Progress;
}
