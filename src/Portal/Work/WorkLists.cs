using Rep.Domain.Work;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

internal sealed record ListedItem(
    string Id,
    string Code,
    AccountNumber? Account,
    string Reason,
    Money Amount,
    LocalDate Deadline,
    string? Owner,
    LocalDate? Closed,
    string? ClosedBy
);

internal sealed class WorkItems() : Listing<ListedItem>(new WorkItemRows())
{
    public override string Empty => "Nothing waits here. Items appear when something needs a person.";

    public override IEnumerable<ListColumn<ListedItem>> Columns =>
        [
            Column("Item", i => Show.Title(i.Code), "code", i => Links.WorkItem(i.Id)),
            Column("Account", i => i.Account, "account", i => Links.Customer(i.Account)),
            Column("Reason", i => i.Reason).Spelled(Show.Sentence),
            Column("At stake", i => i.Amount, "amount"),
            Column("Deadline", i => i.Deadline, "deadline"),
            Column("Owner", i => i.Closed is null ? i.Owner : $"solved by {i.ClosedBy ?? "itself"}", "owner"),
        ];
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

    public string Title => $"{Show.Title(Code)}{(Cause == "" ? "" : $": {InWords(Cause)}")}";

    /// <summary>A cause is one of our words, such as a kind of order, or a code of the market's, which stays.</summary>
    public static string InWords(string cause) =>
        cause.All(letter => char.IsAsciiLetterLower(letter) || letter == '-')
            ? Show.Phrase(cause)
            : Formats.Market.Tdsp.Find(cause)?.Name ?? cause;
}

internal sealed class WorkByCause() : Listing<ListedCause>(new WorkByCauseRows())
{
    public override string Empty =>
        "Every worklist is empty. Items appear here, grouped by cause, when something needs a person.";

    public override IEnumerable<ListColumn<ListedCause>> Columns =>
        [
            Column("Cause", g => g.Title, "code", g => g.Href),
            Column("Worklist", g => g.Worklist, "worklist", tag: true),
            Column("Items", g => g.Items, "items"),
            Column("Late", g => g.Late, "late"),
            Column("At stake", g => g.Amount, "amount"),
            Column("Oldest", g => g.Oldest, "oldest"),
        ];
}

internal sealed record ListedRule(Rule Body);

internal sealed class RuleList() : Listing<ListedRule>(new RuleRows())
{
    public override string Empty => "No rules yet. Solve an item and choose “Make this a rule”, or write a new one.";

    public override IEnumerable<ListColumn<ListedRule>> Columns =>
        [
            Column("Rule", r => r.Body.Name, "key", r => Links.To("/work/rules/edit", ("name", r.Body.Name))),
            Column("When", r => RuleWords.When(r.Body)),
            Column("Then", r => RuleWords.Action(r.Body.Action)),
            Column("Version", r => $"{r.Body.Version}, by {r.Body.Author}"),
            Column("Status", r => r.Body.On ? "on" : "off", tag: true),
        ];
}
