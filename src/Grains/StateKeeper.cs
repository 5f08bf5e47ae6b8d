using Rep.Grains.Interfaces;
using Rep.Storage;

namespace Rep.Grains;

/// <summary>What came of a request.</summary>
/// <param name="Rows">Those that its commit wrote.</param>
internal sealed record Outcome<TState>(TState Before, TState State, IReadOnlyList<Row> Rows, ChangeResult Result)
{
    public bool IsRepeat => Result == ChangeResult.AlreadyDone;
}

/// <summary>
/// Keeps one grain's state in memory, and takes its turns. Memory changes only once a commit has succeeded. Orleans can
/// briefly run two activations, and a commit that threw may have landed, so each turn first compares versions with the
/// database, and reads the state again only if they differ.
/// </summary>
internal sealed class StateKeeper<TState>(Recipient self, Turns turns)
    where TState : IState<TState>
{
    // Read when first needed, so that a state which cannot be read parks its messages like any other fault.
    private Lazy<StoredState<TState>> kept = new(() => new(TState.Blank(self.Key)));
    private long version;

    /// <summary>Whether a message to this grain is parked, so that its state may lack something.</summary>
    private bool isStalled;

    public TState State => kept.Value.State;

    public bool HasEverCommitted => version > 0;

    /// <summary>Applies every message that waits, but for those that are parked.</summary>
    public async Task CatchUp()
    {
        while (!await TryApply(await Load()))
            await turns.RefreshCatalogue();
    }

    /// <summary>Applies a command after what waits, and commits it with its audit entry.</summary>
    public async Task<Outcome<TState>> Commit(ChangeRequest request, Message<TState> command)
    {
        while (true)
        {
            await turns.RefreshCatalogue();
            await CatchUp();
            var before = State;
            if (await turns.IsDone(request))
                return new(before, before, [], ChangeResult.AlreadyDone);

            await turns.ThrowIfSolvedAlready(request);
            var (after, decision) = await turns.Decide(self, kept.Value, [command], isStalled, request.Actor);
            if (request.Saw?.Owner == self)
                request.Saw.ThrowIfStale(before, after.State);

            var result = AuditTrail.Record(request, command, before, after.State, decision);
            if (await TryCommit(after, decision, applied: []))
                return new(before, after.State, decision.Rows, result);
        }
    }

    /// <summary>Brings memory up to date, and returns the messages that may be applied, in order.</summary>
    private async Task<PendingMessage[]> Load()
    {
        var loaded = await turns.Load(self, version);
        if (loaded.NewerState is { } newer)
            (kept, version) = (new(newer.Read<TState>), newer.Version);
        isStalled = Array.Exists(loaded.Messages, message => message.Parked);
        return await turns.Parking.LeaveOutParked(loaded.Messages);
    }

    /// <summary>False if the turn must be taken again.</summary>
    private async Task<bool> TryApply(PendingMessage[] waiting)
    {
        if (waiting.Length == 0)
            return true;

        try
        {
            var (after, decision) = await Decide(waiting);
            return await TryCommit(after, decision, waiting);
        }
        catch (Exception error) when (!turns.IsOutage(error))
        {
            await turns.Parking.RecordFailure(self, await FirstToFail(waiting), error);
            return false;
        }
    }

    private Task<(StoredState<TState> After, Decision Decision)> Decide(PendingMessage[] waiting) =>
        turns.Decide(self, kept.Value, [.. waiting.Select(message => message.Read())], isStalled, actor: null);

    private async Task<bool> TryCommit(StoredState<TState> after, Decision decision, PendingMessage[] applied)
    {
        if (await turns.Commit(after, version + 1, decision, applied) != Committed.Done)
            return false;

        (kept, version) = (new(after), version + 1);
        return true;
    }

    /// <summary>The first message with which the turn fails. Where only its commit fails, that is the last.</summary>
    private async Task<PendingMessage> FirstToFail(PendingMessage[] waiting)
    {
        for (var count = 1; count < waiting.Length; count++)
        {
            try
            {
                await Decide(waiting[..count]);
            }
            catch (Exception error) when (!turns.IsOutage(error))
            {
                return waiting[count - 1];
            }
        }

        return waiting[^1];
    }
}
