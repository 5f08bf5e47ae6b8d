using System.Collections.Concurrent;
using Rep.Domain.Work;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

internal sealed record Solved(int Count, IReadOnlyList<string> Refusals)
{
    public override string ToString() =>
        $"{Count:N0} done.{(Refusals.Count == 0 ? "" : $" {Refusals.Count:N0} refused: {Refusals[0]}")}";
}

/// <summary>Works items, one or many.</summary>
internal static class Desk
{
    public static async Task Solve(
        Book book,
        Actor actor,
        Remedy remedy,
        string item,
        string? text,
        string? request = null
    )
    {
        await remedy.Apply(book, actor, item, text, request);
        await book.Database.Write(
            new WorkEvent(request ?? Book.NewRequest(), item, book.Now, actor.Name, remedy.Label, text)
        );
    }

    /// <summary>Uses a remedy on each item that it fits. One that is refused does not stop the others.</summary>
    public static async Task<Solved> SolveAll(
        Book book,
        Actor actor,
        Remedy remedy,
        IEnumerable<HeldItem> items,
        string? text,
        Action<int, int>? progress = null
    )
    {
        actor.Need(remedy.Permission);
        var groups = items
            .Where(remedy.Fits)
            .GroupBy(item => remedy.SolvesTheCause ? $"{item.Code}|{item.Cause}" : item.Id)
            .ToList();
        var (solved, refusals) = (0, new ConcurrentQueue<string>());
        foreach (var (number, chunk) in groups.Chunk(200).Index())
        {
            var events = new ConcurrentQueue<WorkEvent>();
            await Parallel.ForEachAsync(chunk, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (group, _) =>
            {
                try
                {
                    await remedy.Apply(book, actor, group.First().Id, text, isBulk: true);
                    foreach (var item in group)
                        events.Enqueue(
                            new WorkEvent(Book.NewRequest(), item.Id, book.Now, actor.Name, remedy.Label, text)
                        );
                }
                catch (Refusal refusal)
                {
                    refusals.Enqueue(refusal.Message);
                }
            });
            await book.Database.Write(events);
            solved += events.Count;
            progress?.Invoke((number * 200) + chunk.Length, groups.Count);
        }

        await book.Settle();
        return new Solved(solved, [.. refusals]);
    }

    /// <param name="owner">Null for nobody.</param>
    public static async Task<int> Assign(Book book, Actor actor, IReadOnlyList<string> items, string? owner)
    {
        actor.Need(Permission.SolveWork);
        owner = owner is null
            ? null
            : (await Staff.ActorOf(book.Database, owner))?.Name
                ?? throw new Refusal($"Owner: there is no user {owner}.");
        return await Mark(
            book,
            actor,
            writer => writer.AssignWorkItems(items, owner),
            $"Assigned to {owner ?? "nobody"}",
            null
        );
    }

    /// <summary>Keeps items out of the lists until a date. Their deadlines stay.</summary>
    public static async Task<int> Snooze(
        Book book,
        Actor actor,
        IReadOnlyList<string> items,
        LocalDate until,
        string? note
    )
    {
        actor.Need(Permission.SolveWork);
        if (until < await book.Today())
            throw new Refusal("Until: that day has passed.");
        return await Mark(
            book,
            actor,
            writer => writer.SnoozeWorkItems(items, until),
            $"Snoozed until {until.Iso()}",
            note
        );
    }

    private static Task<int> Mark(
        Book book,
        Actor actor,
        Func<Writer, Task<List<string>>> change,
        string action,
        string? note
    ) =>
        book.Database.Transact(async transaction =>
        {
            var open = await change(transaction);
            if (open.Count == 0)
                throw new Refusal("That work has already been done by someone else.");
            await transaction.Write(
                open.Select(item => new WorkEvent(Book.NewRequest(), item, book.Now, actor.Name, action, note))
            );
            await transaction.Write(
                book.Audit(actor, action, open is [var only] ? $"work-item/{only}" : $"work-items/{open.Count}", note)
            );
            return open.Count;
        });
}
