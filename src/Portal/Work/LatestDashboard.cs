using System.Diagnostics;
using Rep.Operations.Work;

namespace Rep.Portal.Work;

/// <summary>
/// Today's sums. While they take only a moment they are added up for each visit. In a large book a visit gets the last
/// ones at once, and they are added up again in the background, using at most a twentieth of a core.
/// </summary>
internal sealed class LatestDashboard(Dashboards dashboards)
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(25);

    private readonly Lock gate = new();
    private Task<Dashboard>? adding;
    private (Dashboard Sums, TimeSpan Took, long At)? last;

    public Task<Dashboard> Get()
    {
        lock (gate)
        {
            var waits = last is not { } known || known.Took < Moment;
            if (
                adding is not { IsCompleted: false }
                && (waits || Stopwatch.GetElapsedTime(last!.Value.At) > last.Value.Took * 20)
            )
                adding = Task.Run(Add);
            return waits ? adding! : Task.FromResult(last!.Value.Sums);
        }
    }

    private async Task<Dashboard> Add()
    {
        var started = Stopwatch.GetTimestamp();
        var sums = await dashboards.Today();
        lock (gate)
            last = (sums, Stopwatch.GetElapsedTime(started), Stopwatch.GetTimestamp());
        return sums;
    }
}
