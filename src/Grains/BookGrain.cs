using Orleans.Placement;
using Rep.Grains.Interfaces;

namespace Rep.Grains;

/// <summary>
/// Load, decide, commit. A grain has no rules of its own: each method hands a message of the domain to
/// <see cref="Commit"/>, and says what came of it.
/// </summary>
[PreferLocalPlacement]
[CollectionAgeLimit(Minutes = 5)]
internal abstract class BookGrain<TState>(Turns turns) : Grain, IBookGrain
    where TState : IState<TState>
{
    private StateKeeper<TState>? keeper;
    private bool isInUse;

    private StateKeeper<TState> Keeper => keeper ??= new(new Recipient(TState.Kind, this.GetPrimaryKeyString()), turns);

    public Task ApplyWaitingMessages()
    {
        LetGoUnlessInUse();
        return Keeper.CatchUp();
    }

    protected async Task<TState> CurrentState()
    {
        await Keeper.CatchUp();
        isInUse = Keeper.HasEverCommitted;
        LetGoUnlessInUse();
        return Keeper.State;
    }

    protected Task<Outcome<TState>> Commit(ChangeRequest request, Message<TState> command)
    {
        isInUse |= !request.IsBulk;
        LetGoUnlessInUse();
        return Keeper.Commit(request, command);
    }

    protected async Task<ChangeResult> Change(ChangeRequest request, Message<TState> command) =>
        (await Commit(request, command)).Result;

    // A month's billing wakes every grain once, and memory must not grow with the book.
    private void LetGoUnlessInUse()
    {
        if (!isInUse)
            DeactivateOnIdle();
    }
}
