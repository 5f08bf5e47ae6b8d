using Rep.Formats.Wholesale;
using Rep.Formats.X12;

namespace Rep.Formats.Market;

public readonly record struct UsageInterval(Instant Start, int Minutes, decimal Kwh, bool IsEstimated = false);

/// <summary>Places an 867's intervals in time. Their stamps are ends, by the clock in Central time.</summary>
internal static class UsageIntervals
{
    private const int MinutesInDay = 24 * 60;

    /// <summary>The net intervals (PP), or lacking them the meters' own (PM), netted.</summary>
    public static IReadOnlyList<UsageInterval> Read(Transaction transaction, List<UsageLoop> loops, bool export)
    {
        if (!loops.Exists(loop => loop.Kind is "PP" or "PM"))
            return [];

        var net = Runs("PP").SelectMany(run => run).ToList();
        if (net.Count > 0)
            return net;

        // Each meter's n-th interval at a time is added to the others' n-th, so that a doubled one stays doubled.
        return
        [
            .. Runs("PM")
                .SelectMany(run => run.GroupBy(interval => interval.Start).SelectMany(same => same.Index()))
                .GroupBy(each => (each.Item.Start, each.Item.Minutes, each.Index), each => each.Item)
                .Select(same =>
                    same.First() with
                    {
                        Kwh = same.Sum(interval => interval.Kwh),
                        IsEstimated = same.Any(interval => interval.IsEstimated),
                    }
                )
                .OrderBy(interval => interval.Start),
        ];

        IEnumerable<List<UsageInterval>> Runs(string kind) =>
            loops.Where(loop => loop.Kind == kind).Select(loop => Place(transaction, loop, export));
    }

    private static List<UsageInterval> Place(Transaction transaction, UsageLoop loop, bool export)
    {
        var intervals = new List<UsageInterval>();
        Instant? previous = null;
        foreach (
            var quantity in loop.Quantities.Where(quantity =>
                loop.IsExport(quantity) == export && loop.UnitOf(quantity) == "KH"
            )
        )
        {
            var minutes = loop.IntervalMinutes
                ?? throw transaction.Lacks("REF", "the intervals' length (REF MT, such as KH015)", loop.Position);
            var stamp = quantity.Stamp
                ?? throw transaction.Lacks("DTM", "the interval's end (DTM 194)", quantity.Position);
            var length = Duration.FromMinutes(minutes);
            var end = End(stamp, previous, length);
            intervals.Add(
                new(
                    end - length,
                    minutes,
                    loop.Role == MeterRole.Subtract ? -quantity.Value : quantity.Value,
                    quantity.IsEstimated
                )
            );
            previous = end;
        }

        return intervals;
    }

    private static Instant End(Segment stamp, Instant? previous, Duration length)
    {
        var minutes = stamp.Minutes(3, "the interval's time");
        var clock = stamp
            .Date(2, "the interval's date")
            .AtMidnight()
            .PlusMinutes(minutes == MinutesInDay - 1 ? MinutesInDay : minutes);
        if (stamp[4] is "CD" or "CS")
            return clock.WithOffset(Offset.FromHours(stamp[4] == "CD" ? -5 : -6)).ToInstant();

        // At the moment the clocks change, senders stamp by the old time or the new. File order settles it.
        if (previous is { } last && last + length is var next && (Reads(next, next) || Reads(next, last)))
            return next;

        var mapping = CentralTime.Zone.MapLocal(clock);
        return mapping.Count == 2 && mapping.First().ToInstant() < previous
            ? mapping.Last().ToInstant()
            : CentralTime.Zone.AtLeniently(clock).ToInstant();

        bool Reads(Instant instant, Instant byClockAt) =>
            instant.WithOffset(CentralTime.Zone.GetUtcOffset(byClockAt)).LocalDateTime == clock;
    }
}
