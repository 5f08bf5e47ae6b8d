using Rep.Grains.Interfaces.Work;
using Rep.Operations;
using Rep.Operations.Work;

namespace Rep.Silo;

/// <summary>
/// Gives each recurring job, the night and each shard a reminder. Nothing else starts work in a server.
/// </summary>
internal sealed class Schedule(BookClock clock, BusinessDay businessDay, Jobs jobs) : IJobWork
{
    public const string Night = "night";

    /// <param name="tick">The shortest period: how often the night and the shards look whether they have work.</param>
    public static async Task Start(Jobs jobs, IGrainFactory grains, TimeSpan tick)
    {
        await grains.GetGrain<IJobGrain>(Night).Schedule(tick);
        foreach (var job in jobs.All().Where(job => job.Every is not null))
        {
            var every = job.Every!.Value.ToTimeSpan();
            await grains.GetGrain<IJobGrain>(job.Name).Schedule(every > tick ? every : tick);
        }

        for (var shard = 0; shard < IShardGrain.Count; shard++)
            await grains.GetGrain<IShardGrain>(shard).Schedule(tick);
    }

    public async Task Run(string job, CancellationToken cancel)
    {
        if (job == Night)
            await businessDay.RunNightIfDue(cancel);
        else
            await businessDay.Run(jobs.Named(job), await clock.Today(), nightly: false, cancel);
    }
}
