using Rep.Formats.Market;
using Rep.Formats.Tables;
using Rep.Formats.X12;
using Rep.Operations.Imports;
using Rep.Storage.Imports;

namespace Rep.Operations.Market;

/// <summary>
/// Stages X12 files, a thousand transactions to a commit. No grain hears of any until the import seals them all. A file
/// that a killed import left goes on from its last commit.
/// </summary>
public sealed class MarketStaging(Database database, CatalogueStore catalogues, BookClock clock)
{
    private const int ChunkParts = 1000;

    // One transaction can hold a month of intervals.
    private const int ChunkBytes = 1 << 22;

    /// <summary>Stages what earlier imports left unsealed, and then these. Gives each one's report.</summary>
    internal async Task<List<(long FileId, FileReport Report)>> Stage(IReadOnlyList<StoredFile<X12File>> files)
    {
        var unsealed = await Begin(files);
        var staged = new List<(long FileId, FileReport Report)>();
        foreach (var id in unsealed.Keys.Except(files.Select(file => file.Id)).Order())
            staged.Add((id, await StageFromStore(unsealed[id])));

        var firstCopies = new Dictionary<long, FileReport>();
        foreach (var (recognised, id) in files)
        {
            if (firstCopies.TryGetValue(id, out var first))
                staged.Add((id, ReportOfCopy(recognised.File.Name, first)));
            else
                staged.Add((id, firstCopies[id] = await Stage(recognised.File, unsealed[id])));
        }

        return staged;
    }

    private static FileReport ReportOfCopy(string name, FileReport first) =>
        new(name) { Kind = first.Kind, Duplicate = first.Applied + first.Duplicate + first.SetAside };

    /// <summary>Marks all the files in one commit, so that whoever finishes one of them finishes the others.</summary>
    private Task<Dictionary<long, UnsealedFile>> Begin(IReadOnlyList<StoredFile<X12File>> files) =>
        database.Transact(async transaction =>
        {
            var unsealed = (await transaction.AllUnsealedFiles()).ToDictionary(file => file.FileId);
            foreach (var id in files.Select(file => file.Id).Where(id => !unsealed.ContainsKey(id)))
            {
                await transaction.ForgetRefusals(id);
                await transaction.Write(unsealed[id] = new UnsealedFile(id));
            }

            return unsealed;
        });

    private async Task<FileReport> StageFromStore(UnsealedFile progress)
    {
        var (name, hash) = await database.NameAndHashOfFile(progress.FileId);
        using var copy = await TemporaryFile.Of(name, stream => database.CopyFile(hash, stream));
        var report = await Stage(copy.File, progress);
        report.Notes.Add("An earlier import of it was stopped, and is now finished.");
        return report;
    }

    private async Task<FileReport> Stage(InputFile file, UnsealedFile progress)
    {
        try
        {
            var report = await ReportSoFar(file, progress);
            await StageTheRest(file, progress, report);
            return report;
        }
        catch (Exception error)
            when (error is InputFault or Refusal || FileFinder.IsOurFault(error) || database.IsRefusal(error))
        {
            // It would fail the same way again, and must not hold up every later import. What was committed stands.
            var committed = (await database.AllUnsealedFiles()).Single(each => each.FileId == progress.FileId);
            var reason =
                $"{file.Name}: it was read no further than its first {committed.Transactions} transactions: {error.Message}";
            await database.Write(new RefusalRow(progress.FileId, long.MaxValue, reason));
            return await ReportSoFar(file, committed);
        }
    }

    private async Task<FileReport> ReportSoFar(InputFile file, UnsealedFile progress)
    {
        var report = new FileReport(file.Name)
        {
            Kind = FileQueries.MarketFiles,
            Applied = progress.Applied,
            Duplicate = progress.Duplicate,
            SetAside = progress.SetAside,
        };
        await foreach (var reason in database.RefusalsOf(progress.FileId))
            report.Refuse(reason);
        return report;
    }

    /// <summary>One chunk is parsed while the one before it is routed, and the one before that is committed.</summary>
    private async Task StageTheRest(InputFile file, UnsealedFile progress, FileReport report)
    {
        var staged = new StagedFile(clock.Now, await catalogues.Current(), progress.FileId, report);
        var intake = new MarketIntake(file, staged, progress);
        var markets = await PartnerMarkets.Load(database, staged.Catalogue);
        await using var stream = file.Open();
        var parts = MarketFile.Read(stream, markets.Of).Skip(checked((int)progress.Parts));
        var committing = Task.CompletedTask;
        try
        {
            await foreach (var chunk in ReadAhead(Chunks(parts)))
            {
                await intake.Stage(chunk, database);
                var rows = FlatRow.Of([.. staged.TakeRows(), intake.Progress]);
                await committing;
                committing = Task.Run(() => database.WriteUnseen(rows));
            }
        }
        finally
        {
            await committing;
        }
    }

    private static async IAsyncEnumerable<T> ReadAhead<T>(IEnumerable<T> items)
    {
        using var each = items.GetEnumerator();
        var next = Task.Run(each.MoveNext);
        try
        {
            while (await next)
            {
                var item = each.Current;
                next = Task.Run(each.MoveNext);
                yield return item;
            }
        }
        finally
        {
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static IEnumerable<List<X12Part>> Chunks(IEnumerable<X12Part> parts)
    {
        var chunk = new List<X12Part>();
        var bytes = 0L;
        foreach (var part in parts)
        {
            chunk.Add(part);
            bytes += (part as Received)?.Transaction.Length ?? 0;
            if (chunk.Count < ChunkParts && bytes < ChunkBytes)
                continue;
            yield return chunk;
            (chunk, bytes) = ([], 0);
        }

        yield return chunk;
    }
}
