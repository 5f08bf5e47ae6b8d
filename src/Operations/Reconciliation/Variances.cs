using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Reconciliation;
using Rep.Storage.Billing;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

/// <summary>What staff do with variances.</summary>
internal static class Variances
{
    /// <summary>Held while variances are read and written back, by staff or by a comparison.</summary>
    public const string Lock = "variances";

    public static async Task<Variance> One(Book book, Actor actor, string id)
    {
        actor.Need(Permission.View);
        return await book.Database.VarianceOf(id) ?? throw new Refusal($"There is no variance {id}.");
    }

    /// <summary>Both sides' rows, for a timeline.</summary>
    public static async Task<Sides> SidesOf(Book book, Actor actor, string esiid)
    {
        actor.Need(Permission.View);
        return (await new BookSlice(book.Database, [esiid]).Sides())(esiid);
    }

    /// <summary>Records the correcting transaction that was tried, or why none could be.</summary>
    public static Task Tried(Book book, Actor actor, IReadOnlyList<string> ids, string what) =>
        string.IsNullOrWhiteSpace(what)
            ? throw new Refusal("Say which correcting transaction was tried, or why none could be.")
            : Change(book, actor, "TryCorrectingTransaction", ids, v =>
                v with
                {
                    Tracking = (v.Tracking ?? new()) with { Tried = what.Trim() },
                }
            );

    /// <summary>Marks variances as filed, and writes their bulk-insert file. One that is already new is written again.</summary>
    public static async Task File(Book book, Actor actor, IReadOnlyList<string> ids, Stream output)
    {
        var (today, file) = (
            await book.Today(),
            new BulkInsert((await book.Catalogue()).Settings<ReconciliationSettings>())
        );
        file.Write(
            await Change(book, actor, "FileVariance", ids, v =>
                v.State == VarianceState.New ? v : v.Take(new(VarianceState.New, today, actor.Name))
            ),
            output
        );
    }

    /// <summary>The bulk-insert file of all that are filed and have no issue number yet.</summary>
    public static async Task WriteUnnumbered(Book book, Actor actor, Stream output)
    {
        actor.Need(Permission.ManageMarket);
        var file = new BulkInsert((await book.Catalogue()).Settings<ReconciliationSettings>());
        file.Write(await book.Database.VariancesToInsert(), output);
    }

    public static async Task Record(Book book, Actor actor, string id, Step step, string? issue = null)
    {
        if (step.On > await book.Today())
            throw new Refusal("A step cannot be dated in the future.");
        await Change(book, actor, "StepVariance", [id], v =>
            v.Take(step) with
            {
                Issue = string.IsNullOrWhiteSpace(issue) ? v.Issue : issue.Trim(),
            }
        );
    }

    /// <summary>What <see cref="CorrectOurBook"/> would do to bills, in sentences. Nothing is committed.</summary>
    public static async Task<List<string>> PreviewCorrection(Book book, Actor actor, string id)
    {
        var variance = await One(book, actor, id);
        if (!variance.CorrectsOurBook(out var span))
            throw new Refusal("This variance leaves nothing to correct in our book.");

        var atPoint = await Trial.Of<ServicePoint>(
            book,
            variance.Esiid,
            [new CorrectServiceDates(variance.Asked, span)]
        );
        var lines = new List<string> { $"Our service becomes: {span?.ToString() ?? "none"}." };
        foreach (
            var sent in atPoint
                .Sent.Where(each => each.To.Kind == Customer.Kind)
                .GroupBy(each => each.To.Key, each => each.Message)
        )
        {
            var rows = (await Trial.Of<Customer>(book, sent.Key, [.. sent])).Rows;
            var cancelled = await book.Database.TotalsOfBills(rows.OfType<BillCancelled>().Select(bill => bill.Number));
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
    public static async Task CorrectOurBook(Book book, Actor actor, string id)
    {
        actor.Need(Permission.ManageMarket);
        var (variance, today) = (await One(book, actor, id), await book.Today());
        if (!variance.CorrectsOurBook(out var span))
            throw new Refusal("This variance leaves nothing to correct in our book.");
        var requestId = $"variance/{id}/{variance.Tracking!.Steps.Count(step => step.To == VarianceState.New)}";
        var request = actor.Request(Permission.Rebill, requestId);
        await book
            .Grains.Orders(EsiId.Parse(variance.Esiid))
            .Call(point => point.CorrectServiceDates(request, variance.Asked, span));
        await Change(book, actor, "CorrectOurBook", [id], v =>
            v with
            {
                Tracking = v.Tracking! with { BookCorrected = today },
            }
        );
        await book.Settle();
        await VarianceAlerts.Review(book, today);
    }

    /// <summary>Changes all of them or none.</summary>
    public static async Task<List<Variance>> Change(
        Book book,
        Actor actor,
        string action,
        IReadOnlyList<string> ids,
        Func<Variance, Variance> change
    )
    {
        actor.Need(Permission.ManageMarket);
        await using var only = await book.Database.Lock(Lock);
        return await book.Database.Transact(async transaction =>
        {
            var stored = await transaction.VariancesNamed(ids);
            if (ids.Except(stored.Select(v => v.Id)).FirstOrDefault() is { } unknown)
                throw new Refusal($"There is no variance {unknown}.");
            var changed = stored.ConvertAll(v => change(v));
            await transaction.Write([
                .. changed,
                .. changed.Select(v => book.Audit(actor, action, $"variance/{v.Id}", $"{v.Esiid}: {v.State.Word()}")),
            ]);
            return changed;
        });
    }
}
