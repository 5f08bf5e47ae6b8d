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
        if (!await database.HasMeterDays(new(day, day.PlusDays(1))))
            return [];

        var served = Task.Run(() => database.ServedGroupsOn(day));
        var sums = SumsOn(day);
        return sums.Count == 0
            ? []
            : (await served).ConvertAll(group => LoadOf(day, group, sums.GetValueOrDefault(group.Key) ?? new(day)));
    }

    private Dictionary<string, Sum> SumsOn(LocalDate day)
    {
        var sums = new Dictionary<string, Sum>();
        foreach (var slot in database.ServedDaysOn(day).ToBlockingEnumerable().Runs(row => row.Slot))
        {
            foreach (var point in slot.Count == 1 ? slot : Standing(slot))
            {
                if (DayPacking.Unpack(point.Packed) is { IsSound: true } values)
                    (sums.GetValueOrDefault(point.Group) ?? (sums[point.Group] = new(day))).Add(
                        values,
                        point.Factor,
                        point.Exported
                    );
            }
        }

        return sums;
    }

    private static List<ServedDay> Standing(List<ServedDay> slot) =>
        [
            .. MeterDay
                .Standing(slot.Select(each => each.Row))
                .Values.Select(standing => slot.Find(each => each.Row == standing)),
        ];

    private static GroupLoad LoadOf(LocalDate day, ServedGroup group, Sum sum) =>
        new(
            day,
            group.Zone,
            group.Profile,
            group.Tdsp,
            group.LossCode,
            group.Product,
            group.Points,
            group.Factors,
            sum.Points,
            sum.Factors / ScaleFactor.One,
            Packed(sum.Load),
            Packed(sum.Exported)
        );

    private static string Packed(long[]? microKwh) =>
        microKwh is null ? "" : QuarterHours.Pack(microKwh.Select(value => (double)value / MicroKwh.PerKwh));

    private sealed class Sum(LocalDate day)
    {
        public long[]? Load { get; private set; }

        public long[]? Exported { get; private set; }

        public long Points { get; private set; }

        public long Factors { get; private set; }

        public void Add(DayValues values, long factor, bool isExported)
        {
            if (isExported)
            {
                MicroKwh.Add(Exported ??= new long[QuarterHours.In(day)], values.Values);
                return;
            }

            MicroKwh.Add(Load ??= new long[QuarterHours.In(day)], values.Values);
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
