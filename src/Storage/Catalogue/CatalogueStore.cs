using Rep.Domain.Catalogue;

namespace Rep.Storage;

/// <summary>
/// The catalogue, cached in this process.
/// The writer refuses a decision made on an old one, so the cache needs no timer.
/// </summary>
public sealed class CatalogueStore(Database database)
{
    private Task<Catalog>? cached;

    /// <summary>As it was last seen here.</summary>
    public Task<Catalog> Cached() => cached is { IsFaulted: false } known ? known : Reload(cached);

    /// <summary>As it stands now.</summary>
    public async Task<Catalog> Current() =>
        await AtLeast(await database.First<long>($"SELECT catalogue_version FROM book"));

    public async Task<Catalog> AtLeast(long version)
    {
        var known = Cached();
        while ((await known).Version < version)
            known = Reload(known);
        return await known;
    }

    public static async Task<Catalog> Read(Reader reader)
    {
        var (version, date) = await reader.First<(long, LocalDate?)>(
            $"SELECT catalogue_version, sandbox_date FROM book"
        );
        return new Catalog(version, date, await reader.Query<CatalogueRow>($"SELECT kind, key, body FROM catalogue"));
    }

    /// <summary>
    /// Raises the version, and has every grain that holds something look again, in the transaction that makes a change.
    /// A grain that decided on the old catalogue either committed first, and is woken, or is refused.
    /// </summary>
    /// <param name="codes">Only those whose holds have these codes are woken.</param>
    public static async Task Changed(Transaction transaction, long cause, IEnumerable<string>? codes = null)
    {
        var only = codes is null ? Sql.Empty : (Sql)$"AND code {Sql.In(codes)}";
        await transaction.Execute($"UPDATE book SET catalogue_version = catalogue_version + 1");
        await transaction.SendToAll<ReviewAgain>(
            $"SELECT DISTINCT grain_kind AS kind, grain_key AS key FROM work_items WHERE closed IS NULL AND held {only}",
            "catalogue",
            cause
        );
    }

    // Many grains find the cache stale at once, and one of them reloads it.
    private Task<Catalog> Reload(Task<Catalog>? stale)
    {
        var loading = new Task<Task<Catalog>>(async () =>
        {
            await using var snapshot = await database.Snapshot();
            return await Read(snapshot);
        });
        var fresh = loading.Unwrap();
        if (Interlocked.CompareExchange(ref cached, fresh, stale) != stale)
            return cached!;
        loading.Start(TaskScheduler.Default);
        return fresh;
    }
}
