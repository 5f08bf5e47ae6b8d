using Rep.Domain.Care;
using Rep.Portal.Customers;
using Rep.Storage.Care;
using Rep.Storage.Work;

namespace Rep.Portal.Care;

internal sealed record ListedCase(
    string Id,
    AccountNumber Account,
    string Number,
    CaseKind Kind,
    CaseSource Source,
    string Summary,
    Money Amount,
    LocalDate Deadline,
    LocalDate? Closed,
    string? Owner
);

internal sealed class CaseList() : Listing<ListedCase>(new CaseRows())
{
    public override string Empty => "No cases. Open one from the customer's page.";

    public override IEnumerable<ListColumn<ListedCase>> Columns =>
        [
            Column("Case", c => c.Number, "number", c => Links.WorkItem(c.Id)),
            Column("Account", c => c.Account, "account", c => Links.Customer(c.Account)),
            Column("Kind", c => c.Kind, "kind"),
            Column("Source", c => c.Source),
            Column("Summary", c => c.Summary),
            Column("Disputed", c => c.Amount, "amount"),
            Column("Owner", c => c.Owner, "owner"),
            Column("Deadline", c => c.Deadline, "deadline"),
            Column("Status", c => c.Closed is null ? "open" : "closed", tag: true),
        ];
}

internal sealed class BulkChangeList() : Listing<BulkChange>(new BulkChangeRows())
{
    public override string Empty =>
        "No bulk changes yet. Start one from a table of accounts, or from the list of customers.";

    public override IEnumerable<ListColumn<BulkChange>> Columns =>
        [
            Column("Change", c => BulkForm.InWords(c.Action), link: c => CarePart.PageOf(c.Id)),
            Column("For", c => c.Source),
            Column("Asked on", c => c.Date, "date"),
            Column("By", c => c.AskedBy, "asked_by"),
            Column("Approved by", c => c.ApprovedBy),
            Column("Status", c => c.Status, "status", tag: true),
        ];
}

internal sealed record ListedBulkRow(
    string Account,
    string? Name,
    EsiId? Esiid,
    Money Amount,
    BulkOutcome Outcome,
    string? Fault
);

internal sealed class BulkRowList() : Listing<ListedBulkRow>(new BulkLineRows())
{
    public override IEnumerable<ListColumn<ListedBulkRow>> Columns =>
        [
            Column(
                "Account",
                r => r.Account,
                "account",
                r => r.Name is null ? null : Links.Under("customers", r.Account)
            ),
            Column("Name", r => r.Name),
            Column("Service", r => r.Esiid),
            Column("Amount", r => r.Amount, "amount"),
            Column("Outcome", r => r.Outcome, "outcome", tag: true),
            Column("Why", r => r.Fault).AsSentence(),
        ];
}

internal sealed class CareTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account) =>
        (await reader.LifeEventsOf(account)).Select(each => new Happening(
            each.Date,
            "account",
            Show.Sentence($"{Show.Value(each.Kind)}: {each.Detail}{(each.Actor is null ? "" : $" ({each.Actor})")}")
        ));
}
