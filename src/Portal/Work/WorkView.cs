using Microsoft.AspNetCore.Components;
using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

/// <summary>A page that acts on one work item, or on all those of a filter.</summary>
public abstract class WorkView : StaffView
{
    private protected static (string, string)[] Sections =>
        [("By cause", "/work"), ("Items", "/work/items"), ("Rules", "/work/rules"), ("Cases", "/work/complaints")];

    [Inject]
    private protected WorkDesk Desk { get; set; } = null!;

    [Inject]
    private protected Remedies Remedies { get; set; } = null!;

    private protected static Question QuestionFor(string asks) =>
        asks == "Date" ? Question.Date(asks) : Question.Required(asks);

    /// <summary>What the user may do to some of these, the actions that give something up last.</summary>
    private protected IEnumerable<Remedy> RemediesFor(IReadOnlyCollection<HeldItem> items) =>
        Remedies
            .All()
            .Where(remedy =>
                Actor.May(remedy.Permission) && items.Any(item => item.Closed is null && remedy.AppliesTo(item))
            )
            .OrderBy(remedy => remedy.Name is "dismiss" or "discard" or "write-off");

    private protected Task<List<HeldItem>> Open(ListQuery query) => Items.OpenItems(Database, Understood(query));

    /// <summary>The first item of each kind in a filter, which tell what actions fit.</summary>
    private protected Task<List<HeldItem>> Samples(ListQuery query) => Items.Samples(Database, Understood(query));

    private protected Task<(long Count, Money Amount)> OpenTotal(ListQuery query) =>
        Items.OpenTotal(Database, Understood(query));

    private protected async Task SolveAll(Remedy remedy, ListQuery query)
    {
        // The items are those that were counted for the user, and none that come while they read.
        var items = (await Open(query)).FindAll(remedy.AppliesTo);
        var asks = items.Select(item => remedy.Asks(item.Code)).FirstOrDefault(question => question is not null);
        await Prompt(
            remedy.Label,
            $"Apply to {Show.Count(items.Count, "item")}",
            asks is null ? [] : [QuestionFor(asks)],
            form =>
            {
                var actor = Actor;
                var text = asks is null ? null : form.Text(asks);
                return InBackground(remedy.Label, async errand =>
                {
                    var outcome = await Desk.SolveAll(actor, remedy, items, text, errand.Report);
                    errand.Refusals.AddRange(outcome.Refusals.Select(refusal => Show.Sentence(refusal)));
                    return $"{outcome.Count:N0} done.{(outcome.Refusals.Count == 0 ? "" : $" {outcome.Refusals.Count:N0} refused.")}";
                });
            },
            $"{Show.Count(items.Count, "item")}, with {items.Sum(item => item.Amount)} at stake."
        );
    }

    private protected async Task Assign(IReadOnlyList<HeldItem> items)
    {
        var users = await Database.ActiveUserNames();
        await Prompt(
            $"Assign {Show.Count(items.Count, "item")}",
            "Assign",
            [Question.OneOf("Owner", [("", "Nobody"), .. users.Select(user => (user, user))], Actor.Name)],
            async form =>
                $"{Show.Count(await Desk.Assign(Actor, [.. items.Select(item => item.Id)], form.Optional("Owner")), "item")} assigned."
        );
    }

    private protected Task Snooze(IReadOnlyList<HeldItem> items) =>
        Prompt(
            $"Snooze {Show.Count(items.Count, "item")}",
            "Snooze",
            [
                Question.Date(
                    "Until",
                    Today.PlusDays(3),
                    "Today's date wakes a snoozed item. No rule touches it meanwhile."
                ),
                new("Note"),
            ],
            async form =>
                $"{Show.Count(await Desk.Snooze(Actor, [.. items.Select(item => item.Id)], form.Date("Until"), form.Optional("Note")), "item")} snoozed."
        );

    private static WorkItemRows Items { get; } = new();

    private static ListQuery Understood(ListQuery typed) => Listing<ListedItem>.Only.Understood(typed);
}
