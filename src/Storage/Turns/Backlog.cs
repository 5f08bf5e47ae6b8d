namespace Rep.Storage;

/// <summary>One silo's part of the grains. Only a cluster, which is always on PostgreSQL, has more than one.</summary>
public readonly record struct SiloShare(int Index, int Silos)
{
    internal Sql Condition => Silos > 1 ? (Sql)$"AND (hashtext(key) & 2147483647) % {Silos} = {Index}" : Sql.Empty;
}

/// <summary>
/// The grains that have messages waiting. The lowest rank comes first: urgent messages, and then each kind of grain in
/// turn, so a customer hears from all their service points in one turn. Within a rank they come in the order of their
/// keys, as their rows lie in the indexes.
/// </summary>
public sealed class Backlog(Database database)
{
    private const int LookMilliseconds = 1000;

    private (int Rank, string Key)? place;
    private long nextLook;

    /// <summary>
    /// Whether the last answer went on from an earlier one and reached the end, so that some may wait behind it.
    /// </summary>
    public bool HasPassedSome { get; private set; }

    /// <summary>
    /// The next grains that are not busy. It looks at all that is pending, but a look from the start wades through
    /// every row that has been deleted. So in a long queue, and for a second at a time, it goes on from the last key.
    /// </summary>
    public async Task<List<Recipient>> Next(int room, IReadOnlySet<Recipient> busy, SiloShare share)
    {
        var from = Environment.TickCount64 < nextLook ? place : null;
        var after = from is var (rank, key) ? (Sql)$"AND (rank, key) > ({rank}, {key})" : Sql.Empty;

        // A read and its invoice are two messages to one grain.
        var limit = 2 * (from is null ? room + busy.Count : room);
        await using var moment = await database.KeySnapshot();

        // With the rank given, the planner might go through the index of keys, and read every row of the other ranks.
        var found = await moment.Query<(string Kind, string Key, int Rank)>(
            $"""
            SELECT kind, key, rank
            FROM messages
            WHERE NOT parked AND {Messages.IsSealed} {after} {share.Condition}
            ORDER BY rank, key LIMIT {limit}
            """
        );
        var pending = found.FindAll(row => row.Rank == (from?.Rank ?? found[0].Rank));
        var next = pending
            .Select(row => new Recipient(row.Kind, row.Key))
            .Distinct()
            .Where(grain => !busy.Contains(grain))
            .Take(room)
            .ToList();

        place =
            next.Count == room ? (pending[0].Rank, next[^1].Key)
            : pending.Count == limit ? (pending[0].Rank, pending[^1].Key)
            : null;
        nextLook = from is null ? Environment.TickCount64 + LookMilliseconds : nextLook;
        HasPassedSome = from is not null && place is null;
        return next;
    }
}
