using Rep.Domain.Reconciliation;
using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

public sealed class Reconcile(
    Database database,
    CatalogueStore catalogues,
    ExtractDays extractDays,
    VarianceAlerts varianceAlerts
) : Job
{
    public override Permission Permission => Permission.ManageMarket;

    public async Task<(string? Result, string? Fault)> Try(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        var (asOf, fault) = await extractDays.Check(today, catalogue.Settings<ReconciliationSettings>());
        if (fault is not null)
            return (null, $"{fault} No variance is raised from a stale copy.");
        var result = await new Comparison(database, catalogue, today, asOf).Run(cancel);
        await varianceAlerts.Reconcile(today, NightlyReconcile.Stale, []);
        await varianceAlerts.Review(today);
        return (result, null);
    }

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        await Try(today, cancel) is var (result, fault) && fault is null ? result : throw new Refusal(fault!);
}

/// <summary>
/// Compares each night once a book takes extracts. A stale copy is a work item here, and does not stop the night.
/// </summary>
public sealed class NightlyReconcile(Database database, Reconcile reconcile, VarianceAlerts varianceAlerts) : Job
{
    public const string Stale = "extract-stale";

    public override Permission Permission => Permission.ManageMarket;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        if (await database.LastExtractDay() is not { } newest)
            return null;
        var (result, fault) = await reconcile.Try(today, cancel);
        if (fault is null)
            return result;
        await varianceAlerts.Reconcile(
            today,
            Stale,
            [new WorkItem(Stale, VarianceAlerts.Worklist, newest.Iso(), fault)]
        );
        await varianceAlerts.Review(today);
        return fault;
    }
}
