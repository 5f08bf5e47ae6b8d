namespace Rep.Storage;

/// <summary>
/// One turn of one grain: its next state, its rows and outgoing messages, and the messages that it has applied.
/// </summary>
public sealed class Commit(StateRow state, IEnumerable<Row> rows, long[] applied, long catalogueVersion)
{
    private readonly FlatRow[] flat = FlatRow.Of([state, .. rows]);

    public Recipient Owner { get; } = state.Owner;

    public StateRow NextState { get; } = state;

    public FlatRow State => flat[0];

    public IEnumerable<FlatRow> Rows => flat.Skip(1);

    public long[] Applied => applied;

    public long CatalogueVersion => catalogueVersion;
}

public enum Committed
{
    Done,

    /// <summary>Another activation of the grain wrote first.</summary>
    Conflict,

    /// <summary>The catalogue has changed since the decision.</summary>
    Stale,
}

/// <summary>The database refused one grain's rows, and nothing of its commit was written.</summary>
public sealed class RowsRefusedException(Exception cause) : Exception(cause.Message, cause);

/// <summary>
/// Gathers the commits of many grains into one transaction.
/// If a call throws anything but <see cref="RowsRefusedException"/>, it may have landed.
/// </summary>
public sealed class CommitWriter(Database database) : Batcher<Commit, Committed>(limit: 1000, database.Writers)
{
    private const int Bulk = 32;
    private const int Plenty = 300;
    private const int MostWaits = 20;

    private volatile int lastBatch;

    public Task<Committed> Write(Commit commit) => Enqueue(commit);

    // A transaction costs as much as some dozens of grains' rows.
    // So in bulk work, and only then, it waits while more keep coming.
    protected override async Task Linger(Func<int> queued)
    {
        if (lastBatch < Bulk)
            return;

        var before = 0;
        for (var waits = 0; waits < MostWaits; waits++)
        {
            var now = queued();
            if (now <= before || now >= Plenty)
                return;

            before = now;
            await Task.Delay(5);
        }
    }

    protected override async Task Serve(Call[] calls)
    {
        lastBatch = calls.Length;

        // Of two activations of one grain, the second loses here.
        // States go in key order, so that two silos never wait for each other.
        var firsts = calls
            .DistinctBy(call => call.Ask.Owner)
            .OrderBy(call => call.Ask.Owner.Key, StringComparer.Ordinal)
            .ThenBy(call => call.Ask.Owner.Kind)
            .ToArray();
        await WriteOrSplit(firsts);
        foreach (var call in calls)
            call.TrySetResult(Committed.Conflict);
    }

    private async Task WriteOrSplit(Call[] calls)
    {
        try
        {
            var (version, winners) = await database.Transact(transaction =>
                WriteAll(transaction, [.. calls.Select(call => call.Ask)])
            );
            foreach (var call in calls)
                call.SetResult(
                    winners.Contains(call.Ask.Owner) ? Committed.Done
                    : call.Ask.CatalogueVersion < version ? Committed.Stale
                    : Committed.Conflict
                );
        }
        catch (Exception error) when (database.IsRefusal(error) && calls.Length == 1)
        {
            calls[0].SetException(new RowsRefusedException(error));
        }
        catch (Exception error) when (database.IsRefusal(error))
        {
            await WriteOrSplit(calls[..(calls.Length / 2)]);
            await WriteOrSplit(calls[(calls.Length / 2)..]);
        }
    }

    private static async Task<(long, HashSet<Recipient>)> WriteAll(Transaction transaction, Commit[] commits)
    {
        var version = await transaction.BeginTurns();
        var winners = await transaction.Advance([
            .. commits.Where(c => c.CatalogueVersion >= version).Select(c => (c.Owner, c.State)),
        ]);
        var won = Array.FindAll(commits, c => winners.Contains(c.Owner));
        await transaction.Execute($"DELETE FROM messages WHERE id {Sql.In(won.SelectMany(c => c.Applied))}");
        await transaction.Write(won.SelectMany(c => c.Rows));
        return (version, winners);
    }
}
