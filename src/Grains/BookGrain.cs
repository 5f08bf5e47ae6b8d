using Orleans.Placement;
using Rep.Grains.Interfaces;

namespace Rep.Grains;

/// <summary>
/// Load, decide, commit. The state is loaded with the messages for every turn and is not kept between turns:
/// reads go through SQL, so nothing would use it, and a commit whose outcome is unknown leaves nothing to undo.
/// </summary>
[PreferLocalPlacement]
internal abstract class BookGrain<TState>(TurnServices services) : Grain, IBookGrain
    where TState : IState<TState>
{
    public async Task Drain()
    {
        // A month's billing wakes every grain once, and memory must not grow with the book.
        DeactivateOnIdle();
        await Turns().Drain();
    }

    public Task<string?> Ask(string command) => Turns().Ask(StoredJson.Read<Command>(command));

    private Turns<TState> Turns() => new(new Recipient(TState.Kind, this.GetPrimaryKeyString()), services);
}
