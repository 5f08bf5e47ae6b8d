using Rep.Domain.Work;

namespace Rep.Portal.Work;

internal sealed record ListedItem(
    string Id,
    string Code,
    string? Account,
    string Reason,
    Money Amount,
    LocalDate Deadline,
    string? Owner,
    LocalDate? Closed,
    string? ClosedBy
);

internal sealed class WorkItems : Listing<ListedItem>
{
    public override string Empty => "Nothing waits here. Items appear when something needs a person.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("worklist", "Worklist", Worklists.All),
            Filter.Is("code"),
            Filter.Is("cause"),
            Filter.Is("account"),
            Filter.Is("owner", "Owner"),
            new("show", "Open", _ => $"TRUE", ["late", "snoozed", "solved"]) { Unchosen = _ => "Open" },
            new("least", "At least $", text =>
                $"amount >= {new Form(new Question("At least", text)).Money("At least")}"
            ),
            Filter.From("opened") with
            {
                Label = null,
            },
            Filter.To("opened") with
            {
                Label = null,
            },
        ];

    public override IEnumerable<ListColumn<ListedItem>> Columns =>
        [
            Column("Item", i => Show.Title(i.Code), "code", i => Links.WorkItem(i.Id)),
            Column("Account", i => i.Account, "account", i => Links.Customer(i.Account)),
            Column("Reason", i => i.Reason),
            Column("At stake", i => i.Amount, "amount"),
            Column("Deadline", i => i.Deadline, "deadline"),
            Column("Owner", i => i.Closed is null ? i.Owner : $"solved by {i.ClosedBy ?? "itself"}", "owner"),
        ];

    protected override string Order => "deadline, id";

    public static Sql Awake(LocalDate today) => $"closed IS NULL AND (snoozed IS NULL OR snoozed <= {today})";

    protected override Sql Select(ListQuery query) =>
        $"SELECT * FROM work_items WHERE {query["show"] switch
    {
        "late" => $"closed IS NULL AND deadline < {query.Today}",
        "snoozed" => $"closed IS NULL AND snoozed > {query.Today}",
        "solved" => $"closed >= {query.Today.PlusDays(-90)}",
        _ => Awake(query.Today),
    }}";
}

internal sealed record ListedCause(
    string Worklist,
    string Code,
    string Cause,
    long Items,
    Money Amount,
    LocalDate Oldest,
    long Late
)
{
    public string Href =>
        Links.To("/work/items", ("worklist", Worklist), ("code", Code), ("cause", Cause == "" ? null : Cause));

    public string Title => $"{Show.Title(Code)}{(Cause == "" ? "" : $": {Cause}")}";
}

internal sealed class WorkByCause : Listing<ListedCause>
{
    public override string Empty =>
        "Every worklist is empty. Items appear here, grouped by cause, when something needs a person.";

    public override IEnumerable<Filter> Filters => [Filter.Is("worklist", "Worklist", Worklists.All)];

    public override IEnumerable<ListColumn<ListedCause>> Columns =>
        [
            Column("Cause", g => g.Title, "code", g => g.Href),
            Column("Worklist", g => g.Worklist, "worklist", tag: true),
            Column("Items", g => g.Items, "items"),
            Column("Late", g => g.Late, "late"),
            Column("At stake", g => g.Amount, "amount"),
            Column("Oldest", g => g.Oldest, "oldest"),
        ];

    protected override string Order => "amount DESC, worklist, code, cause";

    protected override Sql Select(ListQuery query) =>
        $"""
            SELECT worklist, code, cause, count(*) AS items, sum(amount) AS amount, min(opened) AS oldest, count(CASE WHEN deadline < {query.Today} THEN 1 END) AS late
            FROM work_items WHERE {WorkItems.Awake(query.Today)} GROUP BY worklist, code, cause
            """;
}

internal sealed class ComplaintList : Listing<Complaint>
{
    public override string Empty => "No complaints. Open one from the customer's page.";

    public override IEnumerable<Filter> Filters =>
        [
            Filter.Is("source", "Source", ["customer", "regulator"]),
            new("status", "Status", status => $"(closed IS NULL) = {status == "open"}", ["open", "closed"]),
            Filter.Is("number", "Case number"),
        ];

    public override IEnumerable<ListColumn<Complaint>> Columns =>
        [
            Column("Case", c => c.Number, "number", c => Links.WorkItem(c.Id)),
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Source", c => c.Source),
            Column("Summary", c => c.Summary),
            Column("Disputed", c => c.Amount, "amount"),
            Column("Deadline", c => c.Deadline, "deadline"),
            Column("Status", c => c.Closed is null ? "open" : "closed", tag: true),
        ];

    protected override string Order => "opened DESC, id";

    protected override Sql Select(ListQuery query) => $"SELECT * FROM complaints";
}

internal sealed record ListedRule(Rule Body);

internal sealed class RuleList : Listing<ListedRule>
{
    public override string Empty => "No rules yet. Solve an item and choose “Make this a rule”, or write a new one.";

    public override IEnumerable<Filter> Filters =>
        [new("name", "Name begins with", text => Filter.StartsWith("key", text.ToUpperInvariant()))];

    public override IEnumerable<ListColumn<ListedRule>> Columns =>
        [
            Column("Rule", r => r.Body.Name, "key", r => Links.To("/work/rules/edit", ("name", r.Body.Name))),
            Column("When", r => r.Body.When),
            Column("Then", r => RulesPage.LabelOf(r.Body.Action)),
            Column("Version", r => $"{r.Body.Version}, by {r.Body.Author}"),
            Column("Status", r => r.Body.On ? "on" : "off", tag: true),
        ];

    protected override string Order => "key";

    // A key is the rule's name and six digits of its version.
    protected override Sql Select(ListQuery query) =>
        $"SELECT key, body FROM catalogue WHERE kind = 'Rule' AND key IN (SELECT max(key) FROM catalogue WHERE kind = 'Rule' GROUP BY substr(key, 1, length(key) - 6))";
}
