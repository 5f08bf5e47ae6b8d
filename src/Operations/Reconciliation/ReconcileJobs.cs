using Rep.Domain.Reconciliation;
using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

internal sealed class Reconcile : Job
{
    public override string Name => "reconcile";

    public override Permission Permission => Permission.ManageMarket;

    public static async Task<(string? Result, string? Fault)> Try(Book book, LocalDate today, CancellationToken cancel)
    {
        var catalogue = await book.Catalogue();
        var (asOf, fault) = await ExtractDays.Check(book, today, catalogue.Settings<ReconciliationSettings>());
        if (fault is not null)
            return (null, $"{fault} No variance is raised from a stale copy.");
        var result = await new Comparison(book, catalogue, today, asOf).Run(cancel);
        await VarianceAlerts.Keep(book, today, NightlyReconcile.Stale, []);
        await VarianceAlerts.Review(book, today);
        return (result, null);
    }

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel) =>
        await Try(book, today, cancel) is var (result, fault) && fault is null ? result : throw new Refusal(fault!);
}

/// <summary>Compares each night once a book takes extracts. A stale copy is a work item here, and does not stop the night.</summary>
internal sealed class NightlyReconcile : Job
{
    public const string Stale = "extract-stale";

    public override string Name => "watch-variances";

    public override Permission Permission => Permission.ManageMarket;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        if (await book.Database.LastExtractDay() is not { } newest)
            return null;
        var (result, fault) = await Reconcile.Try(book, today, cancel);
        if (fault is null)
            return result;
        await VarianceAlerts.Keep(
            book,
            today,
            Stale,
            [new Concern(Stale, VarianceAlerts.Worklist, newest.Iso(), fault)]
        );
        await VarianceAlerts.Review(book, today);
        return fault;
    }
}
