using System.Collections.Concurrent;
using Rep.Domain.Work;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

public sealed record RemedyOutcome(int Count, IReadOnlyList<string> Refusals)
{
    public override string ToString() =>
        $"{Count:N0} done.{(Refusals.Count == 0 ? "" : $" {Refusals.Count:N0} refused: {Refusals[0]}")}";
}

/// <summary>Works items, one or many.</summary>
public sealed class WorkDesk(Database database, GrainClient grains, Outbox outbox, BookClock clock, Auditor auditor)
{
    public async Task Solve(Actor actor, Remedy remedy, string item, string? text, string? request = null)
    {
        await Apply(actor, remedy, item, text, request);
        await database.Write(new WorkEvent(request ?? UniqueId.New(), item, clock.Now, actor.Name, remedy.Label, text));
    }

    /// <summary>Uses a remedy on each item that it fits. One that is refused does not stop the others.</summary>
    public async Task<RemedyOutcome> SolveAll(
        Actor actor,
        Remedy remedy,
        IEnumerable<HeldItem> items,
        string? text,
        Action<int, int>? progress = null
    )
    {
        actor.Need(remedy.Permission);
        var groups = items
            .Where(remedy.AppliesTo)
            .GroupBy(item => remedy.SolvesTheCause ? $"{item.Code}|{item.Cause}" : item.Id)
            .ToList();
        var solved = 0;
        var refusals = new ConcurrentQueue<string>();
        foreach (var (number, chunk) in groups.Chunk(200).Index())
        {
            var events = new ConcurrentQueue<WorkEvent>();
            await Parallel.ForEachAsync(chunk, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (group, _) =>
            {
                try
                {
                    await Apply(actor, remedy, group.First().Id, text, isBulk: true);
                    foreach (var item in group)
                        events.Enqueue(
                            new WorkEvent(UniqueId.New(), item.Id, clock.Now, actor.Name, remedy.Label, text)
                        );
                }
                catch (Refusal refusal)
                {
                    refusals.Enqueue(refusal.Message);
                }
            });
            await database.Write(events);
            solved += events.Count;
            progress?.Invoke((number * 200) + chunk.Length, groups.Count);
        }

        await outbox.Settle();
        return new RemedyOutcome(solved, [.. refusals]);
    }

    /// <param name="owner">Null for nobody.</param>
    public async Task<int> Assign(Actor actor, IReadOnlyList<string> items, string? owner)
    {
        actor.Need(Permission.SolveWork);
        owner = owner is null ? null : await Staff.OwnerNamed(database, owner);
        return await Mark(
            actor,
            writer => writer.AssignWorkItems(items, owner),
            $"Assigned to {owner ?? "nobody"}",
            null
        );
    }

    /// <summary>Keeps items out of the lists until a date. Their deadlines stay.</summary>
    public async Task<int> Snooze(Actor actor, IReadOnlyList<string> items, LocalDate until, string? note)
    {
        actor.Need(Permission.SolveWork);
        if (until < await clock.Today())
            throw new Refusal("Until: that day has passed.");
        return await Mark(actor, writer => writer.SnoozeWorkItems(items, until), $"Snoozed until {until.Iso()}", note);
    }

    private Task<int> Mark(Actor actor, Func<Writer, Task<List<string>>> change, string action, string? note) =>
        database.Transact(async transaction =>
        {
            var open = await change(transaction);
            if (open.Count == 0)
                throw new Refusal("That work has already been done by someone else.");
            await transaction.Write(
                open.Select(item => new WorkEvent(UniqueId.New(), item, clock.Now, actor.Name, action, note))
            );
            await transaction.Write(
                auditor.Entry(
                    actor,
                    action,
                    open is [var only] ? $"work-item/{only}" : $"work-items/{open.Count}",
                    note
                )
            );
            return open.Count;
        });

    private async Task Apply(
        Actor actor,
        Remedy remedy,
        string itemId,
        string? text,
        string? requestId = null,
        bool isBulk = false
    )
    {
        var request = actor.Request(remedy.Permission, requestId) with
        {
            Solves = new(itemId, remedy.Name),
            IsBulk = isBulk,
        };
        var item = await database.WorkItemOf(itemId) ?? throw new Refusal($"There is no work item {itemId}.");
        if (requestId is not null && await database.IsRequestDone(requestId))
            return;

        if (item.Closed is not null)
            throw new Refusal($"That item has already been solved, by {item.ClosedBy ?? "itself"}.");
        if (!remedy.AppliesTo(item))
            throw new Refusal($"'{remedy.Label}' does not solve an item of this kind.");
        if (remedy.Asks(item.Code) is { } question && string.IsNullOrWhiteSpace(text))
            throw new Refusal($"{question}: a value is needed.");

        await remedy.Solve(new RemedyUse(database, grains, clock, auditor, actor, item, text?.Trim(), request));
    }
}
