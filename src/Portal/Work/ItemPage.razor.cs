using Microsoft.AspNetCore.Components;
using Rep.Domain.Care;
using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Storage.Settlement;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

public partial class ItemPage
{
    private HeldItem? item;
    private Facts? facts;
    private StoredTransaction? source;
    private List<WorkEvent> history = [];
    private (string? Owner, LocalDate? Snoozed) standing;
    private string? next;
    private OrderRow? failedOrder;
    private LocalDate? settledDay;

    [Parameter]
    public string Id { get; set; } = "";

    private bool IsCase => item?.Code == CaseRow.Code;

    private protected override async Task Load()
    {
        var database = Database;
        var found = await database.WorkItemOf(Id) ?? throw new Refusal($"There is no work item {Id}.");
        standing = await database.OwnerAndSnoozeOf(Id);
        history = await database.HistoryOfWorkItem(Id);
        source = found.TransactionId is { } transaction ? await StoredTransaction.Load(database, transaction) : null;
        next = await database.NextWorkItem(Today, found, Id);
        settledDay = found.Worklist == Worklists.Finance ? (await database.ErcotStatementOf(found.Subject))?.Day : null;
        failedOrder = found.Closed is null ? await Corrections.OrderOf(found) : null;
        (item, facts) = (await ItemFacts.Of(database, [found], Today))[0];
    }

    private string Solver() =>
        item!.ClosedBy
        ?? history.LastOrDefault(entry => Remedies.All().Any(remedy => remedy.Label == entry.Action))?.Actor
        ?? "itself: its cause went away";

    private IEnumerable<(object When, string What, string? Who)> History() =>
        [
            (item!.Opened, "Opened", null),
            .. history.Select(entry =>
                (entry.At, $"{Show.Sentence(entry.Action)}{(entry.Note is null ? "" : $": {entry.Note}")}", entry.Actor)
            ),
        ];

    private string InWords(Fact fact) =>
        facts![fact] switch
        {
            string duns when fact == Fact.Tdsp => Partners.NameOf(duns, Catalogue),
            string code when fact == Fact.Product => Catalogue.Product(code, Today)?.Name ?? code,
            string word => Show.Capital(ListedCause.InWords(word)),
            var value => Show.Value(value),
        };

    // What touches money is never done by one click.
    private Task Solve(Remedy remedy)
    {
        var asks = remedy.Asks(item!.Code);
        var movesMoney = remedy.Permission is Permission.Approve or Permission.Adjust or Permission.TakePayments;
        if (asks is null && !movesMoney)
            return Act(() => Apply(remedy, null, null));

        return Prompt(
            remedy.Label,
            remedy.Label,
            asks is null ? [] : [QuestionFor(asks)],
            form => Apply(remedy, asks is null ? null : form.Text(asks), form.Request),
            item.Reason
        );
    }

    private async Task<Feedback?> Apply(Remedy remedy, string? text, string? request)
    {
        await Desk.Solve(Actor, remedy, Id, text, request);
        await Outbox.SettleBriefly();
        return await Database.IsWorkItemOpen(Id)
            ? Feedback.Caution("That is done, but the item stays open until its cause has gone.")
            : "Done.";
    }
}
