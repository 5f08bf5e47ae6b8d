using Rep.Operations.Billing;
using Rep.Operations.Collections;
using Rep.Operations.Payments;
using Rep.Storage.Billing;

namespace Rep.Operations.Work;

public sealed class Doctor(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    DataFolder dataFolder,
    Morning morningRelease
)
{
    public async Task<List<Requirement>> Of(Actor actor)
    {
        actor.Need(Permission.View);
        var catalogue = await catalogues.Current();
        return await new Readiness(database, clock, dataFolder, catalogue, catalogue.DateAt(clock.Now)).All();
    }

    /// <summary>The work that is held up now, in sentences.</summary>
    public async Task<List<string>> Waiting(Actor actor)
    {
        actor.Need(Permission.View);
        var batches = await PrintBatches.Unposted(database);
        var files = await BankUpload.Unsent(database);
        var due = (await catalogues.Current()).IsLive ? await morningRelease.Due(actor) : [];
        var morning = await morningRelease.Waiting(due);
        var unposted = await database.CountUnsentNotices();
        string?[] all =
        [
            await database.IsRestored() ? Backup.RestoredBanner : null,
            batches.Count == 0
                ? null
                : $"Papers printed and not confirmed as posted: {batches.Sum(batch => batch.Papers):N0}. Their late fees and notices wait.",
            unposted == 0 ? null : $"Disconnect notices not yet posted: {unposted:N0}. Their ten days have not begun.",
            files.Count == 0
                ? null
                : $"Bank files not known to have reached the bank: {files.Count:N0}. Debits of {files.Sum(file => file.Debits)} stay pending.",
            morning.IsNothing ? null : $"Disconnections due: {due.Count:N0}. {morning}",
        ];
        return [.. all.OfType<string>()];
    }
}
