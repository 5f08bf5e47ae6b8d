using Rep.Formats.Tables;
using Rep.Operations.Accounting;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.TakingOver;
using Rep.Operations.Usage;
using Rep.Operations.Wholesale;
using Rep.Operations.Work;
using Rep.Storage.Billing;
using Rep.Storage.Imports;
using Rep.Storage.Work;

namespace Rep.Operations.Imports;

/// <summary>Takes files into the book. It can be killed at any moment and run again.</summary>
public sealed class Import(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    ImportPhase importPhase,
    ICluster cluster,
    Alerts alerts,
    RuleRun ruleRun,
    Sending sending,
    PolrProductWatch polrProduct,
    IntervalImport intervalImport,
    BankReconciliation bank
)
{
    private const int LargeImport = 10_000;

    public Task<ImportReport> Files(Actor actor, params IEnumerable<InputFile> files) => Run(actor, gathering =>
        {
            foreach (var file in files)
                gathering.Add(file);
        });

    /// <param name="dates">The order of day and month, for a table whose own dates do not show it.</param>
    /// <param name="esiid">For a file of intervals that does not name its point.</param>
    public Task<ImportReport> Paths(
        Actor actor,
        IEnumerable<string> paths,
        DateOrder dates = DateOrder.Unknown,
        RefusedRows? refused = null,
        EsiId? esiid = null
    ) =>
        Run(
            actor,
            gathering =>
            {
                foreach (var path in paths)
                    gathering.Add(path);
            },
            dates,
            refused,
            esiid
        );

    /// <summary>A file whose kind its content cannot tell.</summary>
    public Task<ImportReport> Known(Actor actor, RecognisedFile file) =>
        Run(actor, gathering => gathering.Files.Add(file));

    public async Task<ImportReport> Run(
        Actor actor,
        Action<FileFinder> gather,
        DateOrder dates = DateOrder.Unknown,
        RefusedRows? refused = null,
        EsiId? esiid = null
    )
    {
        actor.Need(Permission.Import);
        using var trace = Work.Traces.Source.StartActivity("import");
        var catalogue = await catalogues.Current();
        using var first = new FileFinder(dates, catalogue);
        Gather(first);

        await using var only = await database.Lock("import");
        var today = await clock.Today();
        var (billed, held) = await Tally(today);
        await outbox.Settle();

        // The silo starts while the files are read. If that fails, the next wait for it says why.
        if (first.Files.Exists(file => file.Importer.Phase == Phase.Accounts || file is X12File))
            _ = Task.Run(cluster.Grains);
        var reports = await Apply(actor, [.. first.Files.Where(file => file.Importer.Phase == Phase.SetUp)], refused);

        // The set-up may have brought the column maps by which the other files are known.
        var now = await catalogues.Current();
        using var second = now.All<ColumnMap>().SequenceEqual(catalogue.All<ColumnMap>())
            ? null
            : new FileFinder(dates, now);
        var gathering = second is null ? first : Gather(second);
        reports.InsertRange(0, gathering.Refused);
        foreach (var phase in Enum.GetValues<Phase>())
        {
            // Intervals go before the reads that are billed on them.
            if (phase == Phase.Rest)
                reports.AddRange(await intervalImport.Run(actor, gathering.IntervalFiles, esiid));

            var files = gathering.Files.Where(file => file.Importer.Phase == phase && !IsSetUpAlready(file));
            reports.AddRange(await Apply(actor, [.. files], refused, gathering.RefusedOfTakeOver));
        }

        await sending.Finish();
        await ruleRun.Sweep();
        if (
            reports.FindLast(report => report.Kind == StatementImporter.Kind) is { } statement
            && await bank.Run(today, default) is { } matched
        )
            statement.Notes.Add($"{matched}.");

        foreach (var alert in await alerts.CheckNow(polrProduct))
            reports.LastOrDefault()?.Notes.Add(alert);
        if (reports.Sum(report => report.Applied) >= LargeImport)
            await database.ShrinkMessages();
        var (billedNow, heldNow) = await Tally(today);
        return new ImportReport(reports, billedNow - billed, heldNow.Except(held).Count());

        bool IsSetUpAlready(RecognisedFile file) =>
            file.Importer.Phase == Phase.SetUp && reports.Exists(report => report.Name == file.File.Name);

        FileFinder Gather(FileFinder into)
        {
            gather(into);
            foreach (var permission in into.Files.SelectMany(file => file.Importer.Needs))
                actor.Need(permission);
            if (into.IntervalFiles.Count > 0)
                actor.Need(IntervalImport.Needs);
            return into;
        }
    }

    /// <summary>Finishes the market files that a killed import left, unless an import is running.</summary>
    internal async Task<List<FileReport>> FinishLeftOver(Actor actor)
    {
        if (await database.AllUnsealedFiles() is [])
            return [];
        await using var only = await database.TryLock("import");
        if (only is null)
            return [];

        var reports = await importPhase.SealLeftOver(actor);
        await outbox.Settle();
        return reports;
    }

    private async Task<List<FileReport>> Apply(
        Actor actor,
        RecognisedFile[] phase,
        RefusedRows? refused,
        string? refusedOfTakeOver = null
    )
    {
        if (phase.Length == 0)
            return [];

        var reports = await importPhase.Seal(actor, phase, refused, refusedOfTakeOver);
        await outbox.Settle();
        if (phase[0].Importer.Phase == Phase.Accounts)
            await MeteredLoads.CountAgainForNewPoints(database, await clock.Today());
        return reports;
    }

    private async Task<(long Billed, List<long> Held)> Tally(LocalDate today) =>
        (await database.CountBillsSince(today), await database.HeldTransactions());
}
