using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Work;
using Rep.Storage.Usage;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

/// <summary>
/// Adds up each day's intervals when they change, so that the forecast and margin never read a meter-day.
/// </summary>
public sealed class MeteredLoads(Database database, ScaleFactors scaleFactors)
{
    /// <summary>
    /// By this age a day's reads have come, and with them the factors of its points that have no intervals.
    /// </summary>
    public const int SettledDays = 40;

    /// <summary>A point's days may have come before the point did.</summary>
    public static async Task CountAgainForNewPoints(Database database, LocalDate today)
    {
        var lately = new ReadPeriod(today.PlusDays(-SettledDays), today);
        if (await database.HasMeterDays(lately))
            await database.Write(new ChangedDays(lately.Start, lately.End));
    }

    /// <summary>
    /// Brings the scale factors up to date, and then the days that have changed. Returns how many those were.
    /// </summary>
    public async Task<int> Refresh(LocalDate today, CancellationToken cancel = default)
    {
        await scaleFactors.Refresh(today, cancel);
        await using var only = await database.Lock("metered-load", cancel);
        var changes = await database.AllChangedDays();
        var days = changes
            .DistinctBy(c => (c.Start, c.End))
            .SelectMany(c => new ReadPeriod(c.Start, c.End).Dates)
            .ToHashSet();
        days.ExceptWith(await database.ArchivedDays());
        foreach (var day in days)
        {
            cancel.ThrowIfCancellationRequested();
            var groups = await Task.Run(() => GroupsOn(day), cancel);
            await database.Transact(async transaction =>
            {
                await transaction.ForgetMeteredLoad(day);
                await transaction.Write(groups);
            });
        }

        if (changes.Count > 0)
            await database.ForgetChangedDays(changes.Select(change => change.Id));
        return days.Count;
    }

    private async Task<List<GroupLoad>> GroupsOn(LocalDate day)
    {
        await using var moment = await database.Snapshot();
        if (!await moment.HasMeterDays(new(day, day.PlusDays(1))))
            return [];

        var sums = new Dictionary<(string, string?, string, string?, string?), Sum>();
        foreach (var slot in moment.ServedDaysOn(day).ToBlockingEnumerable().Runs(row => row.Slot))
        {
            foreach (var standing in MeterDay.Standing(slot.Select(row => row.Row)).Values)
            {
                var point = slot.Find(row => row.Esiid == standing.Esiid)!;
                var key = (point.Zone, point.Profile, point.Tdsp, point.LossCode, point.Product);
                if (standing.Unpack() is { IsSound: true } values)
                    (sums.GetValueOrDefault(key) ?? (sums[key] = new(day))).Add(values, point.Factor);
            }
        }

        if (sums.Count == 0)
            return [];

        return (await moment.ServedGroupsOn(day)).ConvertAll(g =>
        {
            var sum = sums.GetValueOrDefault((g.Zone, g.Profile, g.Tdsp, g.LossCode, g.Product));
            var kwh = sum is null ? "" : QuarterHours.Pack(sum.Values.Select(value => (double)value / MicroKwh.PerKwh));
            return new GroupLoad(
                day,
                g.Zone,
                g.Profile,
                g.Tdsp,
                g.LossCode,
                g.Product,
                g.Points,
                g.Factors,
                sum?.Points ?? 0,
                (sum?.Factors ?? 0) / ScaleFactor.One,
                kwh
            );
        });
    }

    private sealed class Sum(LocalDate day)
    {
        public long[] Values { get; } = new long[QuarterHours.In(day)];
        public long Points { get; private set; }
        public long Factors { get; private set; }

        public void Add(DayValues values, long factor)
        {
            MicroKwh.Add(Values, values.Values);
            Points++;
            Factors += factor;
        }
    }
}

internal sealed class AddUpIntervals(Database database, MeteredLoads meteredLoads) : Job
{
    public override Permission Permission => Permission.ManageWholesale;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var settled = today.PlusDays(-MeteredLoads.SettledDays);
        if (await database.HasMeteredLoadOn(settled))
            await database.Write(new ChangedDays(settled, settled.PlusDays(1)));
        return await database.HasChangedDays() ? $"{await meteredLoads.Refresh(today, cancel)} days added up" : null;
    }
}
