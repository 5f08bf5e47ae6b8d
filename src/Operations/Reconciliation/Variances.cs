using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Reconciliation;
using Rep.Storage.Billing;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

/// <summary>What staff do with variances.</summary>
public sealed class Variances(
    Database database,
    GrainClient grains,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Trial trial,
    VarianceAlerts varianceAlerts,
    VarianceEditor varianceEditor
)
{
    /// <summary>Held while variances are read and written back, by staff or by a comparison.</summary>
    public const string Lock = "variances";

    public async Task<Variance> One(Actor actor, string id)
    {
        actor.Need(Permission.View);
        return await database.VarianceOf(id) ?? throw new Refusal($"There is no variance {id}.");
    }

    /// <summary>Both sides' rows, for a timeline.</summary>
    public async Task<BothRecords> SidesOf(Actor actor, string esiid)
    {
        actor.Need(Permission.View);
        return (await new BookSlice(database, [esiid]).Sides())(esiid);
    }

    /// <summary>Records the correcting transaction that was tried, or why none could be.</summary>
    public Task Tried(Actor actor, IReadOnlyList<string> ids, string what) =>
        string.IsNullOrWhiteSpace(what)
            ? throw new Refusal("Say which correcting transaction was tried, or why none could be.")
            : varianceEditor.Change(actor, "TryCorrectingTransaction", ids, v =>
                v with
                {
                    Tracking = (v.Tracking ?? new()) with { Tried = what.Trim() },
                }
            );

    /// <summary>
    /// Marks variances as filed, and writes their bulk-insert file. One that is already new is written again. One
    /// that was withdrawn or closed, and still differs, becomes a new issue.
    /// </summary>
    public async Task File(Actor actor, IReadOnlyList<string> ids, Stream output)
    {
        var today = await clock.Today();
        var file = new BulkInsert((await catalogues.Current()).Settings<ReconciliationSettings>());
        file.Write(
            await varianceEditor.Change(actor, "FileVariance", ids, v =>
                v.State == VarianceState.New ? v : Reopened(v).Take(new(VarianceState.New, today, actor.Name))
            ),
            output
        );
    }

    /// <summary>The bulk-insert file of all that are filed and have no issue number yet.</summary>
    public async Task WriteUnnumbered(Actor actor, Stream output)
    {
        actor.Need(Permission.ManageMarket);
        var file = new BulkInsert((await catalogues.Current()).Settings<ReconciliationSettings>());
        file.Write(await database.VariancesToInsert(), output);
    }

    public async Task Record(Actor actor, string id, Step step, string? issue = null)
    {
        if (step.On > await clock.Today())
            throw new Refusal("A step cannot be dated in the future.");
        await varianceEditor.Change(actor, "StepVariance", [id], v =>
            v.Take(step) with
            {
                Issue = string.IsNullOrWhiteSpace(issue) ? v.Issue : issue.Trim(),
            }
        );
    }

    /// <summary>What <see cref="CorrectOurBook"/> would do to bills, in sentences. Nothing is committed.</summary>
    public async Task<List<string>> PreviewCorrection(Actor actor, string id)
    {
        var variance = await One(actor, id);
        if (!variance.CorrectsOurBook(out var span))
            throw new Refusal("This variance leaves nothing to correct in our book.");

        var atPoint = await trial.Of<ServicePoint>(variance.Esiid, [new CorrectServiceDates(variance.Asked, span)]);
        var lines = new List<string> { $"Our service becomes: {span?.ToString() ?? "none"}." };
        foreach (
            var sent in atPoint
                .Sent.Where(each => each.To.Kind == Customer.Kind)
                .GroupBy(each => each.To.Key, each => each.Message)
        )
        {
            var rows = (await trial.Of<Customer>(sent.Key, [.. sent])).Rows;
            var cancelled = await database.TotalsOfBills(rows.OfType<BillCancelled>().Select(bill => bill.Number));
            lines.AddRange(cancelled.Select(bill => $"Bill {bill.Number} of {bill.Total} is cancelled."));
            lines.AddRange(
                rows.OfType<BillRow>()
                    .Select(bill =>
                        $"{sent.Key} is billed {bill.Total} for {bill.Bill.Sections[0].Start.Iso()} to {bill.Bill.Sections[^1].End.Iso()}."
                    )
            );
        }

        return lines.Count > 1 ? lines : [.. lines, "No bill changes."];
    }

    /// <summary>Gives our services the dates that the issue ended with, and rebills.</summary>
    public async Task CorrectOurBook(Actor actor, string id)
    {
        actor.Need(Permission.ManageMarket);
        var variance = await One(actor, id);
        var today = await clock.Today();
        if (!variance.CorrectsOurBook(out var span))
            throw new Refusal("This variance leaves nothing to correct in our book.");
        var requestId = $"variance/{id}/{variance.Tracking!.Steps.Count(step => step.To == VarianceState.New)}";
        var request = actor.Request(Permission.Rebill, requestId);
        await grains
            .Orders(EsiId.Parse(variance.Esiid))
            .Call(point => point.CorrectServiceDates(request, variance.Asked, span));
        await varianceEditor.Change(actor, "CorrectOurBook", [id], v =>
            v with
            {
                Tracking = v.Tracking! with { BookCorrected = today },
            }
        );
        await outbox.Settle();
        await varianceAlerts.Review(today);
    }

    private static Variance Reopened(Variance variance) =>
        variance.MayBeFiledAgain ? variance with { State = VarianceState.Found, Issue = null } : variance;
}
