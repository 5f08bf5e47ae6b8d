using Microsoft.AspNetCore.Components;
using Rep.Domain.Care;
using Rep.Storage.Care;

namespace Rep.Portal.Care;

public partial class BulkChangePage
{
    private BulkChange? change;
    private List<BulkTotal> totals = [];

    [Parameter]
    public string Id { get; set; } = "";

    private bool IsOwn => change!.AskedBy == Actor.Name;

    private string People =>
        $"Asked by {change!.AskedBy}{(change.ApprovedBy is null ? "" : $", approved by {change.ApprovedBy}")}{(change.EndedBy is null ? "" : $", ended by {change.EndedBy}")}";

    private string Hidden =>
        change!.Action.Kind switch
        {
            BulkKind.Adjustment => "Service",
            BulkKind.PlanChange => "Amount",
            _ => "Service,Amount",
        };

    private protected override async Task Load()
    {
        change = await Database.BulkChangeOf(Id) ?? throw new Refusal($"There is no bulk change {Id}.");
        totals = await Database.BulkTotals(Id);
    }

    private static string? Sums(BulkTotal total) =>
        total.Charges + total.Credits == Money.Zero ? null : $"{total.Credits} in credits, {total.Charges} in charges";

    private Task Approve() =>
        Confirm("Approve", BulkOutcome.Waiting, () =>
            Bulk.Approve(Actor, Id).Says("It is approved, and is being done.")
        );

    private Task Undo() => Confirm("Undo", BulkOutcome.Done, () => Bulk.Undo(Actor, Id).Says("It is being undone."));

    private Task Decline() => Act(() => Bulk.Decline(Actor, Id).Says("Nothing will be changed."));

    private Task Confirm(string verb, BulkOutcome of, Func<Task<Feedback?>> act)
    {
        var total = totals.Find(each => each.Outcome == of) ?? new(of, 0, Money.Zero, Money.Zero);
        var review = new Review(
            $"{verb} {Show.Count(total.Rows, "row")}",
            ("Change", BulkForm.InWords(change!.Action)),
            ("Credits", total.Credits),
            ("Charges", total.Charges)
        );
        return PromptAndReview(verb, [], _ => Task.FromResult(review), _ => act());
    }
}
