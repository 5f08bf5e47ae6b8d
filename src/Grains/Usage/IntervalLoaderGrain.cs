using Orleans.Placement;
using Rep.Grains.Interfaces.Usage;

namespace Rep.Grains.Usage;

[GrainType("interval-loader"), RandomPlacement]
internal sealed class IntervalLoaderGrain(IIntervalLoading loading) : Grain, IIntervalLoaderGrain
{
    public Task<LoadedDays> Load(IntervalBlock block, byte[] text)
    {
        DeactivateOnIdle();

        // Parsing holds a thread, which a grain's own scheduler must never do.
        return Task.Run(() => loading.Load(block, text));
    }
}
