using Rep.Domain.Reconciliation;
using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Storage.Reconciliation;
using Rep.Storage.Work;

namespace Rep.Operations.Reconciliation;

/// <summary>The work items that reconciliation keeps. No grain owns them.</summary>
public sealed class VarianceAlerts(Database database, CatalogueStore catalogues, VarianceEditor varianceEditor)
{
    public const string Worklist = Worklists.Variances;

    private static readonly Recipient Owner = new("reconciliation", "ercot");

    /// <summary>Makes a code's open items those named. One that a person has dismissed stays dismissed.</summary>
    public Task Reconcile(LocalDate today, string code, IEnumerable<WorkItem> standing) =>
        database.KeepOpen(Owner, Worklist, [code], standing, today);

    /// <summary>
    /// Closes the issues whose time has come, and names every deadline that is missed and every correction that is
    /// owed.
    /// </summary>
    public async Task Review(LocalDate today)
    {
        var catalogue = await catalogues.Current();
        var settings = catalogue.Settings<ReconciliationSettings>();
        var watched = await database.VariancesInProgress();
        foreach (var variance in watched.Where(v => v.ClosesItselfOn(settings) <= today))
            await varianceEditor.Change(Actor.Scheduler, "CloseVariance", [variance.Id], v =>
                v.IsOver ? v : v.Take(new(VarianceState.Closed, today, Actor.Scheduler.Name))
            );

        static WorkItem About(Variance variance, string code, string subject, string reason) =>
            new(code, Worklist, $"{variance.Id}|{subject}", $"{variance.Subtype.Title()}, {variance.Asked}: {reason}")
            {
                EsiId = EsiId.From(variance.Esiid),
                Amount = variance.Amount,
            };
        await Reconcile(
            today,
            "variance-overdue",
            from v in watched
            from deadline in v.Deadlines(settings, catalogue.Calendar)
            where deadline.Due < today
            select About(
                v,
                "variance-overdue",
                $"{deadline.What}|{deadline.Due.Iso()}",
                $"{deadline.What} was due on {deadline.Due.Iso()}."
            )
        );
        await Reconcile(
            today,
            "variance-correction",
            watched
                .Where(v => v.CorrectsOurBook(out _))
                .Select(v =>
                    About(v, "variance-correction", "", "The issue has ended with other dates than our book has.")
                )
        );

        var soon = await database.VariancesToFileBy(today, settings.VarianceFilingAlertDays);
        await Reconcile(
            today,
            "variance-to-file",
            soon.Select(v =>
                About(v, "variance-to-file", "", $"File it by {v.FileBy.Iso()}, to reach the true-up settlement.")
            )
        );
    }
}
