using Rep.Domain.Catalogue;
using Rep.Domain.Work;
using Rep.Grains.Interfaces;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>Something that solves work items of some kinds.</summary>
internal abstract class Remedy
{
    public static readonly IReadOnlyList<Remedy> All = Parts.Of<Remedy>();

    /// <summary>Its name in rules and in an item's history.</summary>
    public abstract string Name { get; }

    /// <summary>The words on its button.</summary>
    public abstract string Label { get; }

    public virtual Permission Permission => Permission.SolveWork;

    /// <summary>Whether using it on one item solves all that have the same cause.</summary>
    public virtual bool SolvesTheCause => false;

    /// <summary>What the person must type, if anything.</summary>
    public virtual string? Asks(HeldItem item) => null;

    public abstract bool Fits(HeldItem item);

    public async Task Apply(
        Book book,
        Actor actor,
        string itemId,
        string? text = null,
        string? requestId = null,
        bool isBulk = false
    )
    {
        var request = actor.Request(Permission, requestId) with { Solves = new(itemId, Name), IsBulk = isBulk };
        var item = await book.Database.WorkItemOf(itemId) ?? throw new Refusal($"There is no work item {itemId}.");
        if (requestId is not null && await book.Database.IsRequestDone(requestId))
            return;
        if (item.Closed is not null)
            throw new Refusal($"That item has already been solved, by {item.ClosedBy ?? "itself"}.");
        if (!Fits(item))
            throw new Refusal($"'{Label}' does not solve an item of {item.Code}.");
        if (Asks(item) is { } question && string.IsNullOrWhiteSpace(text))
            throw new Refusal($"{question}: a value is needed.");
        await Solve(new Solving(book, actor, item, text?.Trim(), request));
    }

    protected abstract Task Solve(Solving solving);
}

/// <summary>One use of a remedy.</summary>
internal sealed record Solving(Book Book, Actor Actor, HeldItem Item, string? Text, ChangeRequest Request)
{
    /// <summary>Asks the item's own grain, whose review closes it.</summary>
    public Task Ask<TGrain>(Func<TGrain, Task> call)
        where TGrain : Orleans.IGrain =>
        Book.Grains.Of<TGrain>(new Recipient(Item.GrainKind, Item.GrainKey)).Call(call);

    /// <summary>Closes an item that no grain holds open, in one commit with some other work.</summary>
    public Task Close(Func<Transaction, Task>? work = null) =>
        Book.Database.Transact(async transaction =>
        {
            var today = (await transaction.SandboxDate()) ?? Book.Now.InZone(Catalog.Central).Date;
            if (await transaction.CloseWorkItem(today, Actor.Name, Request.Solves!.Remedy, Item.Id) == 0)
                throw new Refusal("That item has just been solved by someone else.");
            await (work?.Invoke(transaction) ?? Task.CompletedTask);
            await transaction.Write(
                Book.Audit(Actor, Request.Solves.Remedy, $"work-item/{Item.Id}", Text) with
                {
                    Id = Request.Id,
                }
            );
        });
}
