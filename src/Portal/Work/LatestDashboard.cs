using System.Diagnostics;
using Rep.Operations.Work;

namespace Rep.Portal.Work;

/// <summary>
/// Today's sums. While they take only a moment they are added up for each visit. In a large book a visit gets the last
/// ones at once, and then new ones as soon as there are any. Adding them up uses at most a twentieth of a core.
/// </summary>
internal sealed class LatestDashboard(Dashboards dashboards)
{
    private const int RestFactor = 20;

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(25);

    private readonly Lock gate = new();
    private Task<Dashboard>? adding;
    private (Dashboard Sums, TimeSpan Took, long At)? last;

    /// <returns>Sums to show now, and newer ones that are on their way, if these were not just added up.</returns>
    public async Task<(Dashboard Sums, Task<Dashboard>? Newer)> Get()
    {
        Task<Dashboard> next;
        lock (gate)
        {
            var slow = last?.Took >= Moment ? last : null;
            var rest = slow is { } known
                ? (known.Took * RestFactor) - Stopwatch.GetElapsedTime(known.At)
                : TimeSpan.Zero;
            next = adding = adding is { IsCompleted: false } ? adding : Task.Run(() => Add(rest));
            if (slow is not null)
                return (slow.Value.Sums, next);
        }

        return (await next, null);
    }

    private async Task<Dashboard> Add(TimeSpan rest)
    {
        if (rest > TimeSpan.Zero)
            await Task.Delay(rest);

        var started = Stopwatch.GetTimestamp();
        var sums = await dashboards.Today();
        lock (gate)
            last = (sums, Stopwatch.GetElapsedTime(started), Stopwatch.GetTimestamp());
        return sums;
    }
}
