using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Usage;

namespace Rep.Tests.Metering;

/// <summary>What was used in each window, an interval at a time and in decimals.</summary>
internal static class PlainWindows
{
    public static decimal[] Kwh(TimeOfUse plan, Intervals intervals)
    {
        var sums = new decimal[plan.Windows.Length];
        var start = intervals.Period.StartsAt;
        foreach (var value in intervals.Values)
        {
            var clock = start.InZone(Ercot.Zone).LocalDateTime;
            start += Duration.FromMinutes(intervals.Minutes);
            for (var window = 0; window < sums.Length; window++)
            {
                if (!plan.Windows[window].Holds(clock))
                    continue;
                sums[window] += value / 1_000_000m;
                break;
            }
        }

        return sums;
    }
}
