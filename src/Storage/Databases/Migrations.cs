using Rep.Storage.Upgrades;

namespace Rep.Storage;

/// <summary>
/// The numbered scripts in <c>sql/</c>. Each runs once, and one that has been released is never edited.
/// </summary>
public static class Migrations
{
    private const string Prefix = "sql/";
    private const string PostgresOnly = ".postgres.sql";
    private const string SqliteOnly = ".sqlite.sql";

    private static readonly string[] Names =
    [
        .. typeof(Migrations)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Makes an empty book, in one commit. False if there is one already.</summary>
    public static Task<bool> Create(Database database, LocalDate today, bool sandbox, bool shadow = false) =>
        Create(database, Names, async transaction =>
        {
            await transaction.Execute(
                $"""
                INSERT INTO book (id, catalogue_version, sandbox_date, finished_day)
                VALUES (1, 1, {(sandbox ? today : (LocalDate?)null)}, {today})
                """
            );
            if (shadow)
                await transaction.Write(new Domain.TakingOver.Shadow().ToRow());
        });

    /// <summary>
    /// Makes a book as it was after some migrations, and fills it, in one commit. False if there is one already.
    /// </summary>
    public static async Task<bool> Create(Database database, string[] names, Func<Transaction, Task> fill)
    {
        await using var only = await database.Lock("migrate");
        if (await database.HasBook())
            return false;
        await database.Transact(async transaction =>
        {
            await transaction.Execute($"CREATE TABLE migrations (name text PRIMARY KEY)");
            await Apply(database, transaction, names);
            await fill(transaction);
        });
        return true;
    }

    /// <summary>Brings a book up to this release. Gives what its operator should know of that, in sentences.</summary>
    public static async Task<List<string>> Upgrade(Database database)
    {
        if (!await database.HasBook())
            throw new Refusal(
                $"There is no book at {database.Name}. Make one with 'rep init', or name another with --data or --db."
            );
        if (await Missing(database) is [])
            return [];
        await using var only = await database.Lock("migrate");
        var missing = await Missing(database);
        await database.Transact(transaction => Apply(database, transaction, missing));
        return missing.Contains(Format3.Script) ? await UpgradeNote.InWords(database) : [];
    }

    public static void RefuseNewer(IEnumerable<string> applied, string what)
    {
        if (applied.Except(Names).FirstOrDefault() is { } unknown)
            throw new Refusal(
                $"{what} was written by a newer release of Rep: it has {unknown}. Use that release or a later one."
            );
    }

    private static async Task<string[]> Missing(Database database)
    {
        var done = await database.Query<string>($"SELECT name FROM migrations");
        RefuseNewer(done, $"The book at {database.Name}");
        return [.. Names.Except(done)];
    }

    private static async Task Apply(Database database, Transaction transaction, string[] names)
    {
        foreach (var name in names)
        {
            using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(Prefix + name)!);
            if (!name.EndsWith(database is PostgresDatabase ? SqliteOnly : PostgresOnly, StringComparison.Ordinal))
                await transaction.Execute(Sql.Raw(database.Translate(await script.ReadToEndAsync())));
            await transaction.Execute($"INSERT INTO migrations (name) VALUES ({name})");
        }

        // After every script, because they write rows as this release has them.
        if (names.Contains(Format3.Script))
            await Format3.Upgrade(transaction);
        if (names.Contains(SearchIndex.Script))
            await SearchIndex.Fill(transaction);
        if (names.Contains(IntervalMonths.Script))
            await IntervalMonths.MoveToMeterDays(transaction);
    }
}
