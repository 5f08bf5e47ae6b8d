using Rep.Domain.Usage;
using Rep.Formats.Tables;
using Rep.Formats.Usage;
using Rep.Operations.Imports;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

/// <summary>Homes' quarter hours, packed by month. A later file replaces the intervals that it gives.</summary>
internal sealed class IntervalsImporter : TableImporter
{
    // A month of one point takes about 200 KB while it is being filled.
    private const int MonthsInMemory = 500;

    public override TableKind Kind => SmartMeterTexas.Kind;

    public override Permission[] Needs => [Permission.Rebill];

    public override async Task Stage(Table table, Staging staging)
    {
        if (staging.SeenBefore)
        {
            // A known file is read again only to name its bad rows: its values may have been replaced since.
            staging.Report.Duplicate += SmartMeterTexas.Read(table, staging.Refuse).LongCount();
            return;
        }

        var open = new Dictionary<(string EsiId, int Year, int Month), Month>();
        var points = new HashSet<string>();
        foreach (var interval in SmartMeterTexas.Read(table, staging.Refuse))
        {
            var key = (interval.EsiId, interval.Day.Year, interval.Day.Month);
            if (!open.TryGetValue(key, out var month))
            {
                if (open.Count == MonthsInMemory)
                    await Store(open, staging);
                open[key] = month = new Month(EsiId.Parse(interval.EsiId), IntervalMonth.Days(interval.Day));
                points.Add(month.EsiId.Text);
            }

            month.Add(interval);
            staging.Report.Applied++;
        }

        await Store(open, staging);
        foreach (var point in points)
            staging.Send(point, new IntervalsReceived());
    }

    private static async Task Store(Dictionary<(string, int, int), Month> open, Staging staging)
    {
        var stored = (await staging.Transaction.IntervalMonths(open.Values.Select(m => m.Id))).ToDictionary(m => m.Id);
        foreach (var month in open.Values)
            staging.Write(month.Over(stored.GetValueOrDefault(month.Id), staging.FileId));
        await staging.Flush();
        open.Clear();
    }

    private sealed class Month(EsiId esiid, ReadPeriod days)
    {
        private readonly Instant start = days.StartsAt;
        private readonly Dictionary<
            (int Slot, bool Surplus),
            (decimal Kwh, LocalDateTime? Revised, bool Doubled, LocalDate Day)
        > given = [];

        public EsiId EsiId => esiid;

        public string Id => IntervalMonth.IdOf(esiid, days.Start);

        public void Add(MeterInterval interval)
        {
            var key = ((int)(interval.Start - start).TotalMinutes / IntervalMonth.Minutes, interval.Surplus);
            var known = given.TryGetValue(key, out var old);
            if (!known || !(old.Revised > interval.Revised))
                given[key] = (
                    interval.Kwh,
                    interval.Revised,
                    known && old.Revised == interval.Revised && !interval.Surplus,
                    interval.Day
                );
        }

        public IntervalMonth Over(IntervalMonth? old, long file)
        {
            var load = IntervalSeries.Across(days, IntervalMonth.Minutes, old is null ? [] : [old.Load]);
            var export = IntervalSeries.Across(days, IntervalMonth.Minutes, old is null ? [] : [old.Export]);
            foreach (var ((slot, surplus), value) in given)
                (surplus ? export : load)[slot] = value.Kwh;
            var doubled = (old?.Doubled ?? [])
                .Except(old?.FileId == file ? [] : given.Values.Select(v => v.Day))
                .Union(given.Values.Where(v => v.Doubled).Select(v => v.Day));
            return new IntervalMonth(
                Id,
                esiid,
                days.Start,
                Pack(load),
                export.Any(v => v is not null) ? Pack(export) : null,
                [.. doubled.Order()],
                file
            );
        }

        private string Pack(decimal?[] values) => IntervalSeries.Pack(start, IntervalMonth.Minutes, values).Packed;
    }
}
