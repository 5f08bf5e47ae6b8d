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
    private StateRow? stored;

    // Read when first needed, so that a state which cannot be read parks its messages like any other fault.
    private StoredState<TState>? inMemory;

    /// <summary>Whether a message to this grain is parked, so that its state may lack something.</summary>
    private bool isStalled;

    public TState State => Current.State;

    public bool HasEverCommitted => stored is not null;

    private long Version => stored?.Version ?? 0;

    private StoredState<TState> Current => inMemory ??= ReadStored();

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
            var (after, decision) = await turns.Decide(self, Current, [command], isStalled, request.Actor);
            if (request.Saw?.Owner == self)
                request.Saw.ThrowIfStale(before, after.State);

            var result = AuditTrail.Record(request, command, before, after.State, decision);
            if (!await TryCommit(Turns.Prepare(after, Version + 1, decision, applied: [])))
                continue;

            inMemory = after;
            return new(before, after.State, decision.Rows, result);
        }
    }

    /// <summary>Brings memory up to date, and returns the messages that may be applied, in order.</summary>
    private async Task<PendingMessage[]> Load()
    {
        var loaded = await turns.Load(self, Version);
        if (loaded.NewerState is { } newer)
            (stored, inMemory) = (newer, null);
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
            return await TryCommit(await Decide(waiting));
        }
        catch (Exception error) when (!turns.IsOutage(error))
        {
            await turns.Parking.RecordFailure(self, await FirstToFail(waiting), error);
            return false;
        }
    }

    /// <summary>
    /// It keeps no state or row but as bytes. In bulk work thousands of turns wait for their commit, and the garbage
    /// collector would move all their objects.
    /// </summary>
    private async Task<Commit> Decide(PendingMessage[] waiting)
    {
        var messages = Array.ConvertAll(waiting, message => message.Read());
        var (after, decision) = await turns.Decide(self, inMemory ?? ReadStored(), messages, isStalled, actor: null);
        return Turns.Prepare(after, Version + 1, decision, waiting);
    }

    private async Task<bool> TryCommit(Commit commit)
    {
        if (await turns.Write(commit) != Committed.Done)
            return false;

        (stored, inMemory) = (commit.NextState, null);
        return true;
    }

    private StoredState<TState> ReadStored() => stored?.Read<TState>() ?? new(TState.Blank(self.Key));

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
