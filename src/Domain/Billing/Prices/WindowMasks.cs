using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>
/// Which of a day's intervals lie in each window of a plan. That is the same for all who are on the plan, so it is
/// worked out once for each day, and kept as long as the catalogue keeps the plan.
/// </summary>
internal sealed class WindowMasks(ImmutableArray<Window> windows, LocalDate[]? holidays)
{
    private static readonly ConditionalWeakTable<TimeOfUse, WindowMasks> ByPlan = [];

    private readonly ConcurrentDictionary<(Instant Start, int Minutes, int Count), long[][]> byDay = new();

    public static WindowMasks Of(TimeOfUse plan, LocalDate[]? holidays = null) =>
        ByPlan.GetOrAdd(plan, static (plan, holidays) => new(plan.Windows, holidays), holidays);

    /// <summary>What was used in each window.</summary>
    public decimal[] Kwh(Intervals intervals)
    {
        var sums = new long[windows.Length];
        var first = 0;
        foreach (var day in intervals.Period.Dates)
        {
            var end = intervals.FirstOn(day.PlusDays(1));
            var key = (intervals.StartOf(first), intervals.Minutes, end - first);
            if (!byDay.TryGetValue(key, out var masks))
                byDay[key] = masks = MasksOf(intervals, first, end);

            for (var window = 0; window < sums.Length; window++)
                sums[window] += MicroKwh.Sum(intervals.Values.AsSpan(first..end), masks[window]);
            first = end;
        }

        return Array.ConvertAll(sums, MicroKwh.ToKwh);
    }

    /// <summary>An interval counts in the first window that it starts in.</summary>
    private long[][] MasksOf(Intervals intervals, int first, int end)
    {
        long[][] masks = [.. windows.Select(_ => new long[end - first])];
        for (var place = first; place < end; place++)
        {
            var start = intervals.LocalStartOf(place);
            if (windows.FirstOrDefault(window => window.Holds(start, holidays)) is { } holding)
                masks[windows.IndexOf(holding)][place - first] = -1;
        }

        return masks;
    }
}
