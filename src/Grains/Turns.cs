using System.Data.Common;
using Rep.Grains.Interfaces;
using Rep.Storage;
using Rep.Storage.Access;
using Rep.Storage.Work;

namespace Rep.Grains;

/// <summary>The steps of a turn, shared by all the grains of a silo so that loads and commits go in batches.</summary>
public sealed class Turns(
    Database database,
    TurnLoader loader,
    HistoryLoader historyLoader,
    CommitWriter writer,
    CatalogueStore catalogue,
    Parking parking,
    IClock clock
)
{
    public Parking Parking => parking;

    public Task<Loaded> Load(Recipient grain, long knownVersion) => loader.Load(grain, knownVersion);

    public Task RefreshCatalogue() => catalogue.Current();

    public Task<bool> IsDone(ChangeRequest request) => database.IsRequestDone(request.Id);

    public async Task ThrowIfSolvedAlready(ChangeRequest request)
    {
        if (request.Solves?.WorkItem is not { } item)
            return;

        var solver = await database.SolverOf(item);
        if (solver is not null)
            throw new Refusal($"That item has already been solved, by {solver}.");
    }

    public async ValueTask<(StoredState<TState> After, Decision Decision)> Decide<TState>(
        Recipient grain,
        StoredState<TState> before,
        Message[] messages,
        bool isStalled,
        string? actor
    )
        where TState : IState<TState>
    {
        var current = await catalogue.Cached();
        var now = clock.GetCurrentInstant();
        var history = new Dictionary<Lookup, Row[]>();
        return await Reader.Decide(history, TakeTurn, historyLoader.Load);

        (StoredState<TState>, Decision) TakeTurn()
        {
            var decision = new Decision(grain, current, current.DateAt(now), now, history)
            {
                Actor = actor,
                IsStalled = isStalled,
            };
            return (Turn.Take(before, messages, decision), decision);
        }
    }

    /// <summary>
    /// The state, its rows and its outgoing messages, and the messages that it applied, ready to be written.
    /// </summary>
    public static Commit Prepare<TState>(
        StoredState<TState> after,
        long version,
        Decision decision,
        PendingMessage[] applied
    )
    {
        var grain = decision.Owner;
        var cause = applied.Length > 0 ? applied.Min(message => message.Cause) : Messages.CauseAt(decision.Now);
        var state = new StateRow(
            grain.Key,
            grain.Kind,
            version,
            StoredJson.Format,
            decision.Due,
            JsonText.Of(after),
            decision.Today
        );
        var outgoing = decision.Sent.Select(envelope => MessageRow.Of(envelope, grain.ToString(), cause));
        long[] appliedIds = [.. applied.Select(message => message.Id)];
        return new Commit(state, decision.Rows.Concat(outgoing), appliedIds, decision.Catalogue.Version);
    }

    /// <summary>All of it or none.</summary>
    public Task<Committed> Write(Commit commit) => writer.Write(commit);

    /// <summary>Whether the database was away, which is no fault of a message.</summary>
    public bool IsOutage(Exception error) =>
        !database.IsRefusal(error)
        && error is DbException or TimeoutException or IOException or ObjectDisposedException;
}
