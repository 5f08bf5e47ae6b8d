using Rep.Domain.Turns;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Usage;

/// <summary>Puts the whole days that came in an 867 beside those of interval files, and takes them back.</summary>
public static class ReadDays
{
    public static void Store(EsiId esiid, MeterUsage usage, Decision decision)
    {
        if (usage is { Intervals: null, ExportedIntervals: null })
            return;

        foreach (var row in RowsOf(esiid, usage))
            decision.Write(row);
    }

    public static IEnumerable<Row> RowsOf(EsiId esiid, MeterUsage usage) =>
        [
            .. DaysOf(esiid, usage, usage.Intervals, exported: false),
            .. DaysOf(esiid, usage, usage.ExportedIntervals, exported: true),
            new ChangedDays(usage.Start, usage.End),
        ];

    public static void Withdraw(EsiId esiid, MeterUsage usage, Decision decision)
    {
        if (usage is { Intervals: null, ExportedIntervals: null })
            return;

        // A commit deletes before it inserts, and the read may have come in this very turn.
        decision.Unwrite(row => row is MeterDay day && day.Source == usage.Source.Transaction);
        foreach (var slot in DaySlot.Of(esiid, usage.Period!))
            decision.Write(new MeterDayWithdrawn(slot, usage.Source.Transaction));
        decision.Write(new ChangedDays(usage.Start, usage.End));
    }

    private static IEnumerable<MeterDay> DaysOf(EsiId esiid, MeterUsage usage, IntervalSeries? series, bool exported)
    {
        if (series is not { Fault: null })
            yield break;

        var read = PeriodIntervals.Of(usage.Period!, series);
        var estimates = series.Estimated.ToHashSet();
        var revised = series.RevisionOr(usage.End);
        foreach (var day in usage.Period!.Dates)
        {
            var places = read.Intervals.PlacesOf(day);
            var values = read.Intervals.Values[places];
            var quarterHours = QuarterHours.In(day);
            if (values.Length * series.Minutes != quarterHours * 15 || read.Known.AsSpan(places).Contains(false))
                continue;

            bool[] estimated = [.. Enumerable.Range(places.Start.Value, values.Length).Select(estimates.Contains)];
            if (DayValues.Of(values, estimated, quarterHours) is not { } whole)
                continue;

            var slot = DaySlot.Of(esiid, day);
            yield return new(slot, usage.Source.Transaction, revised, exported, true, esiid, DayPacking.Pack(whole));
        }
    }

    [Table("meter_days", Write.Delete, Keys = 2)]
    private sealed record MeterDayWithdrawn(long Slot, long Source) : Row;
}
