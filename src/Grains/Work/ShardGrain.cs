using Rep.Grains.Interfaces.Work;
using Rep.Storage;
using Rep.Storage.Work;

namespace Rep.Grains.Work;

[GenerateSerializer, Alias("shard-state")]
internal sealed class ShardState
{
    /// <summary>The business date whose waking has begun and not ended.</summary>
    [Id(0)]
    public DateOnly? Waking { get; set; }
}

[GrainType("shard")]
internal sealed class ShardGrain(
    [PersistentState("shard")] IPersistentState<ShardState> stored,
    Database database,
    CatalogueStore catalogue,
    IClock clock
) : Grain, IShardGrain, IRemindable
{
    public Task Schedule(TimeSpan period) => this.RegisterOrUpdateReminder("due-work", TimeSpan.FromSeconds(1), period);

    public async Task<int> WakeDueWork(LocalDate today)
    {
        var slice = new Slice((int)this.GetPrimaryKeyLong(), IShardGrain.Count);
        await Remember(today);
        var woken = await database.WakeDue(slice, today, clock.GetCurrentInstant());
        await Remember(null);
        return woken;
    }

    // A waking left over from an earlier day is not finished: today's must wait for today's payments.
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (stored.State.Waking is not { } waking)
            return;

        var today = (await catalogue.Current()).DateAt(clock.GetCurrentInstant());
        if (LocalDate.FromDateOnly(waking) == today)
            await WakeDueWork(today);
    }

    private async Task Remember(LocalDate? waking)
    {
        stored.State.Waking = waking?.ToDateOnly();
        try
        {
            await stored.WriteStateAsync();
        }
        catch
        {
            // The write may have landed all the same, and only a new activation reads the state again.
            DeactivateOnIdle();
            throw;
        }
    }
}
