using Rep.Domain.Integrators;
using Rep.Domain.Work;

namespace Rep.Domain;

/// <summary>All that is stored for a grain.</summary>
public sealed record StoredState<TState>(TState State)
{
    public long Serial { get; init; }

    public ImmutableSortedDictionary<string, long>? Series { get; init; }

    /// <summary>The work items that its last review held open, each with a digest of its wording.</summary>
    public ImmutableArray<OpenHold> Holds { get; init; } = [];
}

public sealed record OpenHold(string Id, string Digest);

/// <summary>One decision of a grain: its messages in order, then one review.</summary>
public static class Turn
{
    public static StoredState<TState> Take<TState>(
        StoredState<TState> before,
        IEnumerable<Message> messages,
        Decision decision
    )
        where TState : IState<TState>
    {
        (decision.Serial, decision.Series) = (before.Serial, before.Series);
        var state = before.State;
        foreach (var message in messages)
        {
            decision.IsNightly |= message is DayBegins;
            if (message is not (ReviewAgain or DayBegins))
                state = ((Message<TState>)message).Apply(state, decision);
        }

        state = state.Review(decision);

        WriteChangedRows([.. before.State.Listed()], state.Listed(), decision);
        decision.Announce();
        return new(state)
        {
            Holds = TrackHolds(before.Holds, decision),
            Serial = decision.Serial,
            Series = decision.Series,
        };
    }

    private static void WriteChangedRows(HashSet<Row> before, IEnumerable<Row> after, Decision decision)
    {
        foreach (var row in after.Distinct())
        {
            if (!before.Remove(row))
                decision.Write(row);
        }

        foreach (var row in before)
        {
            if (row.Unlisted() is { } removal)
                decision.Write(removal);
        }
    }

    private static ImmutableArray<OpenHold> TrackHolds(ImmutableArray<OpenHold> before, Decision decision)
    {
        if (before.IsEmpty && decision.Holds.Count == 0)
            return [];

        var open = before.ToDictionary(hold => hold.Id, hold => hold.Digest);
        var after = ImmutableArray.CreateBuilder<OpenHold>();
        foreach (
            var item in decision
                .Holds.Select(hold => hold.Held(decision.Owner, decision.Today))
                .DistinctBy(item => item.Id)
        )
        {
            var digest = WorkItem.Digest($"{item.Reason}|{item.Amount}|{item.Account}");
            if (!open.Remove(item.Id, out var old))
                decision.Write(item);
            else if (old != digest)
                decision.Write(new WorkItemReworded(item.Id, item.Account, item.Reason, item.Amount));
            after.Add(new OpenHold(item.Id, digest));
        }

        foreach (var id in open.Keys)
            decision.Write(new WorkItemClosed(id, decision.Today, decision.Actor));
        return after.ToImmutable();
    }
}
