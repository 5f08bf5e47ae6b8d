using Rep.Domain.Catalogue;
using Rep.Domain.Work;
using Rep.Grains.Interfaces;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>Something that solves work items of some kinds.</summary>
public abstract class Remedy
{
    /// <summary>Its name in rules and in an item's history.</summary>
    public string Name => Remedies.KindOf(this).Name;

    /// <summary>The words on its button.</summary>
    public string Label => Remedies.KindOf(this).Label;

    public virtual Permission Permission => Permission.SolveWork;

    /// <summary>Whether using it on one item solves all that have the same cause.</summary>
    public virtual bool SolvesTheCause => false;

    /// <summary>What the person must type for an item of this code, if anything.</summary>
    public virtual string? Asks(string code) => null;

    public abstract bool AppliesTo(HeldItem item);

    public abstract Task Solve(RemedyUse solving);
}

/// <summary>One use of a remedy.</summary>
public sealed class RemedyUse(
    Database database,
    GrainClient grains,
    BookClock clock,
    Auditor auditor,
    Actor actor,
    HeldItem item,
    string? text,
    ChangeRequest request
)
{
    public Actor Actor => actor;

    public HeldItem Item => item;

    /// <summary>What the person typed, if the remedy asks for something.</summary>
    public string? Text => text;

    public ChangeRequest Request => request;

    /// <summary>Asks the item's own grain, whose review closes it.</summary>
    public Task Ask<TGrain>(Func<TGrain, Task> call)
        where TGrain : Orleans.IGrain => grains.Of<TGrain>(new Recipient(Item.GrainKind, Item.GrainKey)).Call(call);

    /// <summary>Closes an item that no grain holds open, in one commit with some other work.</summary>
    public Task Close(Func<Transaction, Task>? work = null) =>
        database.Transact(async transaction =>
        {
            var today = (await transaction.SandboxDate()) ?? clock.Now.InZone(Catalog.BookZone).Date;
            if (await transaction.CloseWorkItem(today, Actor.Name, Request.Solves!.Remedy, Item.Id) == 0)
                throw new Refusal("That item has just been solved by someone else.");
            await (work?.Invoke(transaction) ?? Task.CompletedTask);
            await transaction.Write(
                auditor.Entry(Actor, Request.Solves.Remedy, $"work-item/{Item.Id}", Text) with
                {
                    Id = Request.Id,
                }
            );
        });
}
