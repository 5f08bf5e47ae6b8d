using Rep.Domain.Catalogue;

namespace Rep.Operations.Catalogue;

/// <summary>Changes the catalogue. All that is held is tried again in the same commit.</summary>
public sealed class CatalogueEditor(Database database, Auditor auditor, IClock clock)
{
    private const string Action = "ChangeCatalogue";

    /// <summary>Adds entries, or replaces those with the same keys.</summary>
    public Task Change(Actor actor, Permission permission, params IReadOnlyList<Entry> entries) =>
        Change(actor, permission, entries, removed: []);

    public Task Change(Actor actor, Permission permission, IReadOnlyList<Entry> entries, IReadOnlyList<Entry> removed)
    {
        actor.Need(permission);
        return database.Transact(async transaction =>
        {
            await CatalogueStore.Changed(transaction, Messages.CauseAt(clock.GetCurrentInstant()));
            foreach (var entry in removed.ExceptBy(entries.Select(entry => entry.Key), entry => entry.Key))
                await Remove(transaction, actor, entry.ToRow());
            foreach (var entry in entries)
                await Save(transaction, actor, entry.ToRow());
        });
    }

    private Task Remove(Transaction transaction, Actor actor, CatalogueRow row)
    {
        var audit = auditor.Entry(actor, Action, $"{row.Kind}/{row.Key}", "removed") with { Before = row.Body };
        return transaction.Write(new CatalogueRemoval(row.Kind, row.Key), audit);
    }

    private async Task Save(Transaction transaction, Actor actor, CatalogueRow row)
    {
        var before = await transaction.CatalogueBody(row);
        var audit = auditor.Entry(actor, Action, $"{row.Kind}/{row.Key}", null);
        await transaction.Write(row, audit with { Before = before, After = row.Body });
    }
}
