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
    Auditor auditor,
    DataFolder dataFolder,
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
        if (first.Files.Exists(file => file.Importer.Phase == Phase.Accounts || file.Importer is Market.MarketImporter))
            _ = Task.Run(cluster.Grains);
        var reports = await Apply(
            actor,
            today,
            [.. first.Files.Where(file => file.Importer.Phase == Phase.SetUp)],
            refused
        );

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
            reports.AddRange(await Apply(actor, today, [.. files], refused, gathering.RefusedOfTakeOver));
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

    /// <summary>
    /// One phase.
    /// It is staged again, without them, for as long as that finds accounts whose tables contradict each other.
    /// </summary>
    private async Task<List<FileReport>> Apply(
        Actor actor,
        LocalDate today,
        RecognisedFile[] phase,
        RefusedRows? refused,
        string? refusedOfTakeOver = null
    )
    {
        if (phase.Length == 0)
            return [];
        var stored = new List<(RecognisedFile, long)>();
        var heldBack = new HeldBack();
        if (phase[0].Importer.Phase == Phase.Accounts && refusedOfTakeOver is not null)
            heldBack.HoldAll(refusedOfTakeOver);
        foreach (var chunk in phase.OrderBy(file => file.Importer.Rank).Chunk(100))
            stored.AddRange(await database.Transact(transaction => Store(transaction, actor, today, chunk)));
        var reports = await database.Transact(async transaction =>
        {
            await transaction.Savepoint("phase");
            while (true)
            {
                var before = heldBack.Count;
                var mark = refused?.Count ?? 0;
                var sealing = await Seal(transaction, actor, stored, heldBack, refused);
                if (phase[0].Importer.Phase == Phase.Accounts)
                    await Contradictions.Find(transaction, [.. stored.Select(file => file.Item2)], heldBack);
                if (heldBack.Count == before)
                    return sealing;
                await transaction.RollBackTo("phase");
                refused?.Rewind(mark);
            }
        });
        await outbox.Settle();
        if (phase[0].Importer.Phase == Phase.Accounts)
            await MeteredLoads.CountAgainForNewPoints(database, today);
        return reports;
    }

    private async Task<(long Billed, List<long> Held)> Tally(LocalDate today) =>
        (await database.CountBillsSince(today), await database.HeldTransactions());

    private async Task<List<(RecognisedFile, long)>> Store(
        Transaction transaction,
        Actor actor,
        LocalDate today,
        RecognisedFile[] files
    )
    {
        var stored = new List<(RecognisedFile, long)>();
        foreach (var file in files)
        {
            await using var stream = file.File.OpenSeekable();
            var hash = file.IsSecret ? await FileStore.HashOf(stream) : await transaction.Store(stream);
            var kind = file.Importer.Name;
            stored.Add(
                (
                    file,
                    await transaction.FileIdOf(hash, kind)
                        ?? await transaction.AddFile(
                            hash,
                            file.File.Name,
                            kind,
                            stream.Length,
                            today,
                            clock.Now,
                            actor.Name
                        )
                )
            );
        }

        return stored;
    }

    private async Task<List<FileReport>> Seal(
        Transaction transaction,
        Actor actor,
        List<(RecognisedFile File, long Id)> files,
        HeldBack heldBack,
        RefusedRows? refusedRows
    )
    {
        var reports = new List<FileReport>();
        var catalogue = await CatalogueStore.Read(transaction);
        var changed = false;
        foreach (var (file, id) in files)
        {
            var report = new FileReport(file.File.Name) { Kind = file.Importer.Name };
            reports.Add(report);
            var (isSealed, applied) = await transaction.FileStanding(id);
            var refused = isSealed ? (await transaction.RefusedPlaces(id)).ToHashSet() : null;
            if (refused is { Count: 0 } && !file.Importer.FindsDuplicates)
            {
                report.Duplicate = applied;
                continue;
            }

            var staging = new Staging(clock, dataFolder, transaction, catalogue, id, report, refused)
            {
                HeldBack = heldBack,
                RefusedRows = refusedRows,
            };
            var isTaken = await Stage(file, staging);
            if (!isTaken && file.Importer is CarriedTable { Phase: Phase.Accounts })
                heldBack.HoldAll(file.File.Name);
            if (isTaken && staging.ChangesCatalogue)
                (catalogue, changed) = (await CatalogueStore.Read(transaction), true);
            await transaction.Write(
                auditor.Entry(
                    actor,
                    "Import",
                    $"file/{id}",
                    $"{report.Name}: {report.Applied} applied, {report.Refused} refused"
                )
            );
        }

        if (changed)
            await CatalogueStore.Changed(transaction, Messages.CauseAt(clock.Now));
        return reports;
    }

    // A file that is refused whole leaves nothing behind but itself and the reason, and the other files go on.
    private static async Task<bool> Stage(RecognisedFile file, Staging staging)
    {
        var transaction = staging.Transaction;
        var report = staging.Report;
        var id = staging.FileId;
        await transaction.Savepoint("file");
        try
        {
            await transaction.ForgetRefusals(id);
            await file.Stage(staging);
            await staging.Flush();
            await transaction.SealFile(report.Applied, staging.SeenBefore ? 0 : report.Duplicate, report.Refused, id);
            await transaction.Release("file");
            return true;
        }
        catch (Exception error) when (error is InputFault or Refusal || FileFinder.IsOurFault(error))
        {
            await transaction.RollBackTo("file");
            await transaction.Release("file");
            (report.Applied, report.Duplicate, report.SetAside) = (0, 0, 0);
            report.Refuse(
                error switch
                {
                    InputFault => error.Message,
                    Refusal => $"{file.File.Name}: {error.Message}",
                    _ => FileFinder.Failure(file.File, error),
                }
            );
            await transaction.SetRefusedCount(report.Refused, id);
            await transaction.AddWholeFileRefusal(id, string.Join('\n', report.Refusals));
            return false;
        }
    }
}
