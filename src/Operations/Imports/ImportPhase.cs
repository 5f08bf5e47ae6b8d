using Rep.Formats.Tables;
using Rep.Operations.Market;
using Rep.Operations.TakingOver;
using Rep.Storage.Imports;

namespace Rep.Operations.Imports;

/// <summary>A file that is in the book's store.</summary>
internal sealed record StoredFile<TFile>(TFile Recognised, long Id)
    where TFile : RecognisedFile;

/// <summary>Stores the files of one <see cref="Phase"/>, and seals them all in one commit.</summary>
public sealed class ImportPhase(
    Database database,
    BookClock clock,
    Auditor auditor,
    DataFolder dataFolder,
    MarketStaging marketStaging
)
{
    private const int FilesInCommit = 100;

    /// <param name="refusedOfTakeOver">
    /// A file of the take-over that could not be read, which holds back all its accounts.
    /// </param>
    internal async Task<List<FileReport>> Seal(
        Actor actor,
        RecognisedFile[] files,
        RefusedRows? refused,
        string? refusedOfTakeOver
    )
    {
        var today = await clock.Today();
        var stored = new List<StoredFile<RecognisedFile>>();
        foreach (var chunk in files.OrderBy(file => file.Importer.Rank).Chunk(FilesInCommit))
            stored.AddRange(await database.Transact(transaction => Store(transaction, actor, chunk, today)));

        var others = Among<OneCommitFile>(stored);
        if (files[0].Importer.Phase == Phase.Accounts)
            return await database.Transact(transaction =>
                SealAccounts(transaction, actor, others, refused, refusedOfTakeOver)
            );

        var marketFiles = Among<X12File>(stored);
        var staged = marketFiles.Count > 0 ? await marketStaging.Stage(marketFiles) : [];
        var reports = await database.Transact<List<FileReport>>(async transaction =>
            [
                .. await SealStaged(transaction, actor, staged),
                .. await StageAndSeal(transaction, actor, others, new HeldBack(), refused),
            ]
        );
        var places = stored.Index().ToLookup(file => file.Item.Recognised.File.Name, file => file.Index);
        return [.. reports.OrderBy(report => places[report.Name].FirstOrDefault(int.MaxValue))];
    }

    /// <summary>Seals the market files that a killed import left.</summary>
    internal async Task<List<FileReport>> SealLeftOver(Actor actor)
    {
        var staged = await marketStaging.Stage([]);
        return await database.Transact(transaction => SealStaged(transaction, actor, staged));
    }

    private static List<StoredFile<TFile>> Among<TFile>(List<StoredFile<RecognisedFile>> files)
        where TFile : RecognisedFile =>
        [
            .. files
                .Where(file => file.Recognised is TFile)
                .Select(file => new StoredFile<TFile>((TFile)file.Recognised, file.Id)),
        ];

    private async Task<List<StoredFile<RecognisedFile>>> Store(
        Transaction transaction,
        Actor actor,
        RecognisedFile[] files,
        LocalDate today
    )
    {
        var stored = new List<StoredFile<RecognisedFile>>();
        foreach (var file in files)
        {
            await using var stream = file.File.OpenSeekable();
            var hash = file.IsSecret ? await FileStore.HashOf(stream) : await transaction.Store(stream);
            var kind = file.Importer.Name;
            var id = await transaction.FileIdOf(hash, kind)
                ?? await transaction.AddFile(hash, file.File.Name, kind, stream.Length, today, clock.Now, actor.Name);
            stored.Add(new(file, id));
        }

        return stored;
    }

    /// <summary>
    /// The files are staged again, without them, for as long as that finds accounts whose tables contradict each other.
    /// </summary>
    private async Task<List<FileReport>> SealAccounts(
        Transaction transaction,
        Actor actor,
        List<StoredFile<OneCommitFile>> files,
        RefusedRows? refused,
        string? refusedOfTakeOver
    )
    {
        var heldBack = new HeldBack();
        if (refusedOfTakeOver is not null)
            heldBack.HoldAll(refusedOfTakeOver);

        await transaction.Savepoint("phase");
        while (true)
        {
            var heldBefore = heldBack.Count;
            var refusedBefore = refused?.Count ?? 0;
            var reports = await StageAndSeal(transaction, actor, files, heldBack, refused);
            await Contradictions.Find(transaction, [.. files.Select(file => file.Id)], heldBack);
            if (heldBack.Count == heldBefore)
                return reports;

            await transaction.RollBackTo("phase");
            refused?.Rewind(refusedBefore);
        }
    }

    private async Task<List<FileReport>> SealStaged(
        Transaction transaction,
        Actor actor,
        List<(long FileId, FileReport Report)> staged
    )
    {
        foreach (var (id, report) in staged.DistinctBy(file => file.FileId))
        {
            var (wasSealed, _) = await transaction.FileStanding(id);
            await transaction.SealFile(report.Applied, wasSealed ? 0 : report.Duplicate, report.Refused, id);
            await transaction.ReleaseMessagesOf(id);
            await Audit(transaction, actor, id, report);
        }

        return staged.ConvertAll(file => file.Report);
    }

    private async Task<List<FileReport>> StageAndSeal(
        Transaction transaction,
        Actor actor,
        List<StoredFile<OneCommitFile>> files,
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
            var isTaken = await TryStageAndSeal(file, staging);
            if (!isTaken && file.Importer is CarriedTable { Phase: Phase.Accounts })
                heldBack.HoldAll(file.File.Name);
            if (isTaken && staging.ChangesCatalogue)
                (catalogue, changed) = (await CatalogueStore.Read(transaction), true);
            await Audit(transaction, actor, id, report);
        }

        if (changed)
            await CatalogueStore.Changed(transaction, Messages.CauseAt(clock.Now));
        return reports;
    }

    private Task Audit(Transaction transaction, Actor actor, long id, FileReport report) =>
        transaction.Write(
            auditor.Entry(
                actor,
                "Import",
                $"file/{id}",
                $"{report.Name}: {report.Applied} applied, {report.Refused} refused"
            )
        );

    // A file that is refused whole leaves nothing behind but itself and the reason, and the other files go on.
    private static async Task<bool> TryStageAndSeal(OneCommitFile file, Staging staging)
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
