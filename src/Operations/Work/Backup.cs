using Rep.Operations.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Work;

public sealed class Backup(
    Database database,
    GrainClient grains,
    Auditor auditor,
    DataFolder dataFolder,
    MarketControl marketControl
)
{
    /// <summary>The file takes its name only when it is whole, so a killed backup never replaces a good one.</summary>
    public async Task<long> Write(Actor actor, string path)
    {
        actor.Need(Permission.Administer);
        var partial = $"{path}.partial";
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        long rows;
        await using (var file = new FileStream(partial, options))
        {
            rows = await Backups.Write(database, file);
            file.Flush(flushToDisk: true);
        }

        File.Move(partial, path, overwrite: true);
        await database.Write(auditor.Entry(actor, "Backup", "book", $"{rows} rows"));
        return rows;
    }

    public const string RestoredBanner =
        "This book was restored from a backup. It sends nothing and runs no job until 'rep resume' confirms it.";

    public async Task ThrowIfRestored()
    {
        if (await database.IsRestored())
            throw new Refusal(
                "The book was restored from a backup, and runs no job and pays nobody until 'rep resume' confirms it."
            );
    }

    /// <summary>
    /// Lets a restored book send again. Each partner's control numbers jump past any that were used after the backup.
    /// </summary>
    public async Task Resume(Actor actor)
    {
        actor.Need(Permission.Administer);
        if (!await database.IsRestored())
            return;
        await Payments.BankKey.Read(database, dataFolder.Path);
        var next = (await database.NextControlNumbers()).ToDictionary();
        foreach (var duns in await marketControl.Known())
        {
            var request = actor.Request(Permission.Administer);
            await grains
                .Partner(duns)
                .Call(partner => partner.MoveControlNumbers(request, next.GetValueOrDefault(duns, 1)));
        }
        await auditor.Change(actor, Permission.Administer, "Resume", "book", null, transaction =>
            transaction.MarkResumed()
        );
    }
}

internal sealed class RestoredWatch(Database database) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Domain.Catalogue.Catalog catalogue, LocalDate today)
    {
        if (await database.IsRestored())
            yield return ("restored", Backup.RestoredBanner);
    }
}
