using Rep.Domain.Billing;
using Rep.Domain.Turns;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Imports;
using Rep.Storage.Market;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

/// <summary>
/// An import's interval files. Only each one's name and hash are kept. A file is read in full whenever it comes, and
/// the days that the book has are passed over, so an import that was killed is finished by running it again.
/// </summary>
public sealed class IntervalImport(
    Database database,
    IntervalLoader loader,
    GrainClient grains,
    Outbox outbox,
    BookClock clock,
    Auditor auditor
)
{
    public const Permission Needs = Permission.Rebill;
    private const int PeriodsInCommit = 5000;

    /// <summary>Its caller holds the lock on imports.</summary>
    internal async Task<List<FileReport>> Run(Actor actor, IReadOnlyList<IntervalFile> files, EsiId? givenEsiId)
    {
        var reports = new List<FileReport>();
        if (files.Count == 0)
            return reports;

        var cluster = await HasCluster() ? grains : null;
        var nextHash = Task.Run(() => HashOf(files[0].File));
        foreach (var (index, file) in files.Index())
        {
            var (hash, size) = await nextHash;
            if (index + 1 < files.Count)
                nextHash = Task.Run(() => HashOf(files[index + 1].File));

            var id = await database.FileIdOf(hash, file.Kind) ?? await Add(file, hash, size, actor);
            reports.Add(new FileReport(file.File.Name) { Kind = file.Kind });
            await Load(file, id, new(database, loader, cluster, id, reports[^1]) { GivenEsiId = givenEsiId }, actor);
        }

        await TellCustomers();
        await outbox.Settle();
        return reports;
    }

    private static async Task<(string Hash, long Size)> HashOf(InputFile file)
    {
        await using var stream = file.OpenSeekable();
        return (await FileStore.HashOf(stream), stream.Length);
    }

    /// <summary>The silos of a cluster hold the host lock between them.</summary>
    private async Task<bool> HasCluster()
    {
        if (await database.Server() != BookQueries.ClusterServer)
            return false;

        await using var alone = await database.TryLock("host");
        return alone is null;
    }

    private async Task<long> Add(IntervalFile file, string hash, long size, Actor actor)
    {
        var today = await clock.Today();
        return await database.Transact(transaction =>
            transaction.AddFile(hash, file.File.Name, file.Kind, size, today, clock.Now, actor.Name)
        );
    }

    private async Task Load(IntervalFile file, long id, IntervalIntake intake, Actor actor)
    {
        var report = intake.Report;
        var (isKnown, _) = await database.FileStanding(id);
        if (isKnown)
            await database.ForgetRefusals(id);

        try
        {
            await file.Load(intake);
        }
        catch (Exception error) when (error is InputFault or Refusal)
        {
            intake.Refuse(error as InputFault ?? new(file.File.Name, error.Message));
        }

        await intake.WriteRefusals();
        await database.Transact(async transaction =>
        {
            await transaction.SealFile(report.Applied, isKnown ? 0 : report.Duplicate, report.Refused, id);
            var detail = $"{report.Name}: {report.Applied} applied, {report.Refused} refused";
            await transaction.Write(auditor.Entry(actor, "Import", $"file/{id}", detail));
        });
    }

    /// <summary>Only those hear of it who wait for intervals, or have been billed for a day that has changed.</summary>
    private async Task TellCustomers()
    {
        // A bill that was worked out before now either is committed, and is found below, or must be worked out again.
        await database.Transact(transaction =>
            CatalogueStore.Changed(transaction, Messages.CauseAt(clock.Now), IntervalData.Holds)
        );

        while (await database.FirstRevisedPeriods(PeriodsInCommit) is [_, ..] page)
        {
            var messages =
                from revised in page
                where revised.Account is not null
                group revised.Source by (revised.Account, revised.Usage) into period
                let message = new IntervalsRevised(period.Key.Usage, period.Min())
                select outbox.Message(Envelope.For(period.Key.Account!, message), "import");
            await database.Transact(async transaction =>
            {
                await transaction.Write(messages);
                await transaction.ForgetRevisedPeriods(page.Select(revised => revised.Id));
            });
        }
    }
}
