using Microsoft.Extensions.Logging;
using Rep.Grains.Interfaces;

namespace Rep.Grains.Work;

[GenerateSerializer, Alias("ticks")]
internal sealed class Ticks
{
    [Id(0)]
    public DateTime? Last { get; set; }
}

/// <summary>
/// Orleans does not make up missed ticks, so a tick says only "look": what is due is in the database.
/// The time of the last one is in Orleans' own storage, so that whichever silo takes over can say how long nothing ran.
/// </summary>
[GrainType("shard")]
internal sealed partial class ShardGrain(
    IDueWork work,
    [PersistentState("ticks")] IPersistentState<Ticks> ticks,
    ILogger<ShardGrain> log
) : Grain, IShardGrain, IRemindable
{
    private static readonly TimeSpan Outage = TimeSpan.FromMinutes(5);

    public Task Start(TimeSpan period) => this.RegisterOrUpdateReminder("due-work", TimeSpan.FromSeconds(1), period);

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (ticks.State.Last is { } last && status.CurrentTickTime - last > Outage)
            LogOutage(log, last);
        ticks.State.Last = status.CurrentTickTime;
        try
        {
            await ticks.WriteStateAsync();
        }
        finally
        {
            work.Wake();
        }
    }

    [LoggerMessage(LogLevel.Warning, "No job has started since {Last:u}. What fell due meanwhile runs now")]
    private static partial void LogOutage(ILogger log, DateTime last);
}
