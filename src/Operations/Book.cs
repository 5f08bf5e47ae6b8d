using Rep.Domain.Catalogue;

namespace Rep.Operations;

/// <summary>The grains of a book. They are started or joined when first asked for, so a command that only reads needs no silo.</summary>
internal interface ICluster
{
    Task<IGrainFactory> Grains();

    /// <summary>Opens the SQLite book in another folder, on the same clock, for some work.</summary>
    Task<T> Beside<T>(string folder, Func<Book, Task<T>> work);
}

/// <summary>An open book: what every operation works on. Writes go through grains, and reads through SQL.</summary>
internal sealed class Book(Database database, string folder, IClock clock, ICluster cluster)
{
    private readonly CatalogueStore catalogue = new(database);

    public Database Database => database;

    /// <summary>The data folder, where files for the outside are written.</summary>
    public string Folder => folder;

    public ICluster Cluster => cluster;

    public GrainClient Grains { get; } = new(cluster);

    public Instant Now => clock.GetCurrentInstant();

    public static string NewRequest() => Guid.CreateVersion7().ToString("N");

    public Task<Catalog> Catalogue() => catalogue.Current();

    public async Task<LocalDate> Today() => (await Catalogue()).DateAt(Now);

    /// <summary>Changes plain rows, in one commit with the audit entry.</summary>
    public Task Change(
        Actor actor,
        Permission permission,
        string action,
        string subject,
        string? detail,
        Func<Transaction, Task> work
    )
    {
        actor.Need(permission);
        return database.Transact(async transaction =>
        {
            await work(transaction);
            await transaction.Write(Audit(actor, action, subject, detail));
        });
    }

    /// <summary>Adds or replaces entries of the catalogue, and tries again all that is held.</summary>
    public Task ChangeCatalogue(Actor actor, Permission permission, params IReadOnlyList<Entry> entries) =>
        ChangeCatalogue(actor, permission, entries, removed: []);

    public Task ChangeCatalogue(
        Actor actor,
        Permission permission,
        IReadOnlyList<Entry> entries,
        IReadOnlyList<Entry> removed
    )
    {
        actor.Need(permission);
        return database.Transact(async transaction =>
        {
            await CatalogueStore.Changed(transaction, Messages.CauseAt(Now));
            foreach (
                var row in removed
                    .ExceptBy(entries.Select(entry => entry.Key), entry => entry.Key)
                    .Select(entry => entry.ToRow())
            )
            {
                var audit = Audit(actor, "ChangeCatalogue", $"{row.Kind}/{row.Key}", "removed") with
                {
                    Before = row.Body,
                };
                await transaction.Write(new CatalogueRemoval(row.Kind, row.Key), audit);
            }

            foreach (var row in entries.Select(entry => entry.ToRow()))
            {
                var before = await transaction.CatalogueBody(row);
                await transaction.Write(
                    row,
                    Audit(actor, "ChangeCatalogue", $"{row.Kind}/{row.Key}", null) with
                    {
                        Before = before,
                        After = row.Body,
                    }
                );
            }
        });
    }

    /// <summary>Whether the book has come from a backup and nobody has confirmed it yet. Until then it runs no job and sends nothing.</summary>
    public Task<bool> IsRestored() => database.IsRestored();

    public AuditEntry Audit(Actor actor, string action, string subject, string? detail) =>
        new(NewRequest(), Now, actor.Name, action, subject, detail);

    /// <summary>A message from outside any grain, to be written in a transaction.</summary>
    public MessageRow Message(Envelope envelope, string sender) =>
        MessageRow.Of(envelope, sender, Messages.CauseAt(Now));

    /// <summary>Returns once every message sent so far, and all that those lead to, has been applied or parked.</summary>
    public async Task Settle(CancellationToken cancel = default)
    {
        var cause = Messages.CauseAt(Now);
        for (var wait = 5; await database.AnyPending(cause); wait = Math.Min(wait + 5, 200))
        {
            await cluster.Grains();
            await Task.Delay(wait, cancel);
        }
    }
}
