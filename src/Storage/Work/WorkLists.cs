using Rep.Domain.Care;
using Rep.Domain.Work;
using Rep.Storage.Lists;

namespace Rep.Storage.Work;

public sealed class JobRunRows(IReadOnlyList<string> jobs) : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("job", "Job", jobs),
            new("status", "Status", status => $"failed = {status == "failed"}", ["done", "failed"]),
            Filter.From("date"),
            Filter.To("date"),
        ];

    private protected override string Order => "started DESC, id";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM job_runs";
}

public sealed class AlertRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [new("status", "Status", status => $"(cleared IS NULL) = {status == "standing"}", ["standing", "cleared"])];

    private protected override string Order => "cleared IS NOT NULL, first_seen DESC, id";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM alerts";
}

public sealed class WorkItemRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("worklist", "Worklist", Worklists.All),
            Filter.Is("code"),
            Filter.Is("cause"),
            Filter.Is("account"),
            Filter.Is("owner", "Owner"),
            new("show", "Open", _ => $"TRUE", ["late", "snoozed", "solved"]) { Unchosen = _ => "Open" },
            Filter.ByAmount("least", "At least $", least => $"amount >= {least}"),
            Filter.From("opened") with
            {
                Label = null,
            },
            Filter.To("opened") with
            {
                Label = null,
            },
        ];

    private protected override string Order => "deadline, id";

    public Task<List<HeldItem>> OpenItems(Reader reader, ListQuery query) =>
        reader.Query<HeldItem>($"SELECT * FROM {Matching(query)} AND closed IS NULL");

    /// <summary>The first open item of each kind, which tell what actions fit.</summary>
    public Task<List<HeldItem>> Samples(Reader reader, ListQuery query) =>
        reader.Query<HeldItem>(
            $"""
            SELECT *
            FROM work_items
            WHERE id IN (
                SELECT min(id)
                FROM (SELECT * FROM {Matching(query)} AND closed IS NULL LIMIT 1000) sample
                GROUP BY code, held
            )
            """
        );

    public Task<(long Count, Money Amount)> OpenTotal(Reader reader, ListQuery query) =>
        reader.First<(long, Money)>(
            $"SELECT count(*), coalesce(sum(amount), 0) FROM {Matching(query)} AND closed IS NULL"
        );

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM work_items WHERE {Shown(query)}";

    private static Sql Shown(ListQuery query) =>
        query["show"] switch
        {
            "late" => $"closed IS NULL AND deadline < {query.Today}",
            "snoozed" => $"closed IS NULL AND snoozed > {query.Today}",
            "solved" => $"closed >= {query.Today.PlusDays(-90)}",
            _ => WorkItemQueries.Awake(query.Today),
        };
}

public sealed class WorkByCauseRows : ListedRows
{
    public override IEnumerable<Filter> Filters => [Filter.Is("worklist", "Worklist", Worklists.All)];

    private protected override string Order => "amount DESC, worklist, code, cause";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT worklist, code, cause, count(*) AS items, sum(amount) AS amount, min(opened) AS oldest,
                count(CASE WHEN deadline < {query.Today} THEN 1 END) AS late
            FROM work_items
            WHERE {WorkItemQueries.Awake(query.Today)}
            GROUP BY worklist, code, cause
            """;
}

public sealed class CaseRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is<CaseKind>("kind", "Kind"),
            Filter.Is("owner", "Owner"),
            Filter.Is("source", "Source", ["customer", "regulator"]),
            new("status", "Status", status => $"(closed IS NULL) = {status == "open"}", ["open", "closed"]),
            Filter.Is("number", "Case number"),
        ];

    private protected override string Order => "opened DESC, id";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT c.*, w.owner FROM complaints c JOIN work_items w ON w.id = c.id";
}

public sealed class RuleRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [new("name", "Name begins with", text => Conditions.StartsWith("key", text.ToUpperInvariant()))];

    private protected override string Order => "key";

    // A key is the rule's name and six digits of its version.
    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT key, body
            FROM catalogue
            WHERE kind = 'Rule'
                AND json(body) ->> 'deleted' IS NULL
                AND key IN (SELECT max(key) FROM catalogue WHERE kind = 'Rule' GROUP BY substr(key, 1, length(key) - 6))
            """;
}
