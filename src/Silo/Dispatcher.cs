using System.Collections.Concurrent;
using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Rep.Grains.Interfaces;
using Rep.Storage;

namespace Rep.Silo;

/// <summary>Calls each grain that has messages waiting, a bounded number at a time.</summary>
internal sealed partial class Dispatcher(
    Database database,
    IGrainFactory grains,
    IClusterMembershipService members,
    ILocalSiloDetails self,
    ILogger<Dispatcher> log
) : BackgroundService
{
    private const int MaxInFlight = 1500;
    private const int RefillAt = 1000;
    private const int LongestRestMilliseconds = 2000;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan AfterFault = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<Recipient, bool> inFlight = new();
    private readonly Channel<bool> wake = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );
    private readonly Backlog backlog = new(database);
    private int flying;
    private long quietUntil;
    private long restUntil;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        database.Committed += Wake;
        using var timer = new Timer(_ => Look(), null, TimeSpan.Zero, Poll);
        await foreach (var _ in wake.Reader.ReadAllAsync(stoppingToken))
        {
            try
            {
                if (flying <= RefillAt)
                    await Pick(stoppingToken);
            }
            catch (Exception error)
            {
                stoppingToken.ThrowIfCancellationRequested();
                await Pause(error, stoppingToken);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Messages wait and will be tried again")]
    private static partial void LogWaiting(ILogger log, Exception error);

    private void Wake() => wake.Writer.TryWrite(true);

    private void Look()
    {
        if (Environment.TickCount64 >= Volatile.Read(ref restUntil))
            Wake();
    }

    private async Task Pick(CancellationToken stopping)
    {
        // Taken before the query: a grain that finishes during it would otherwise be called again for nothing.
        var busy = inFlight.Keys.ToHashSet();
        var began = Environment.TickCount64;
        var next = await backlog.Next(MaxInFlight - flying, busy, OwnShare());

        // A look that finds nothing is slow while an import is staged: it must pass every message that is not yet
        // sealed.
        Volatile.Write(
            ref restUntil,
            next.Count > 0 ? 0 : began + Math.Min(30 * (Environment.TickCount64 - began), LongestRestMilliseconds)
        );
        foreach (var grain in next)
        {
            inFlight[grain] = true;
            _ = Call(grain, stopping);
        }

        if (backlog.HasPassedSome)
            Wake();
    }

    // The silos share the keys out. While they disagree on who is alive, a grain is called twice or waits.
    private SiloShare OwnShare()
    {
        var silos = members
            .CurrentSnapshot.Members.Values.Where(m => m.Status == SiloStatus.Active)
            .Select(m => m.SiloAddress)
            .Order()
            .ToList();
        return new SiloShare(silos.IndexOf(self.SiloAddress), silos.Count);
    }

    private async Task Call(Recipient grain, CancellationToken stopping)
    {
        Interlocked.Increment(ref flying);
        try
        {
            await grains.Of(grain).ApplyWaitingMessages();
        }
        catch (Exception error)
        {
            if (!stopping.IsCancellationRequested)
                await Pause(error, CancellationToken.None);
        }

        inFlight.TryRemove(grain, out _);
        if (Interlocked.Decrement(ref flying) is 0 or RefillAt)
            Wake();
    }

    // In an outage every call fails for the same cause, which is logged twice a minute.
    private Task Pause(Exception error, CancellationToken stopping)
    {
        var now = Environment.TickCount64;
        var until = quietUntil;
        if (now >= until && Interlocked.CompareExchange(ref quietUntil, now + 30_000, until) == until)
            LogWaiting(log, error);
        return Task.Delay(AfterFault, stopping);
    }
}
