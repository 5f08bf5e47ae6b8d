using Rep.Storage.Market;

namespace Rep.Operations.Work;

internal static class Backup
{
    /// <summary>The file takes its name only when it is whole, so a killed backup never replaces a good one.</summary>
    public static async Task<long> Write(Book book, Actor actor, string path)
    {
        actor.Need(Permission.Administer);
        var (partial, options) = (
            $"{path}.partial",
            new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write }
        );
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        long rows;
        await using (var file = new FileStream(partial, options))
        {
            rows = await Backups.Write(book.Database, file);
            file.Flush(flushToDisk: true);
        }

        File.Move(partial, path, overwrite: true);
        await book.Database.Write(book.Audit(actor, "Backup", "book", $"{rows} rows"));
        return rows;
    }

    public const string RestoredBanner =
        "This book was restored from a backup. It sends nothing and runs no job until 'rep resume' confirms it.";

    public static async Task BarWhileRestored(Book book)
    {
        if (await book.IsRestored())
            throw new Refusal(
                "The book was restored from a backup, and runs no job and pays nobody until 'rep resume' confirms it."
            );
    }

    /// <summary>Lets a restored book send again. Each partner's control numbers jump past any that were used after the backup.</summary>
    public static async Task Resume(Book book, Actor actor)
    {
        actor.Need(Permission.Administer);
        if (!await book.IsRestored())
            return;
        await Payments.BankKey.Read(book.Database, book.Folder);
        var next = (await book.Database.NextControlNumbers()).ToDictionary();
        foreach (var duns in await Market.MarketControl.Known(book))
        {
            var request = actor.Request(Permission.Administer);
            await book
                .Grains.Partner(duns)
                .Call(partner => partner.MoveControlNumbers(request, next.GetValueOrDefault(duns, 1)));
        }
        await book.Change(actor, Permission.Administer, "Resume", "book", null, transaction =>
            transaction.MarkResumed()
        );
    }
}

internal sealed class RestoredWatch : Watch
{
    public override async IAsyncEnumerable<(string, string)> Look(
        Book book,
        Domain.Catalogue.Catalog catalogue,
        LocalDate today
    )
    {
        if (await book.IsRestored())
            yield return ("restored", Backup.RestoredBanner);
    }
}
