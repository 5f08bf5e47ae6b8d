using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Domain.Usage;
using Rep.Storage.Customers;
using Rep.Storage.TakingOver;
using Rep.Storage.Usage;

namespace Rep.Operations.Customers;

public enum Resolution
{
    Month,
    Day,
    Interval,
}

/// <param name="End">Excluded.</param>
/// <param name="Day">The one that it starts on, at the premise.</param>
public sealed record Reading(Instant Start, Instant End, LocalDate Day, decimal Quantity, string Unit = MeterUsage.Kwh);

/// <summary>What one account used at one point. Nothing is given from before it came or after it left.</summary>
public sealed class OwnUsage(Database database, GrainClient grains, BookClock clock)
{
    private const int MaxDays = 800;

    /// <summary>
    /// The readings that start on or after one day and before another. A month is a period between two meter reads.
    /// </summary>
    public async Task<List<Reading>> Between(
        AccountNumber account,
        EsiId esiid,
        Resolution by,
        LocalDate from,
        LocalDate to
    )
    {
        if (to <= from || to.DaysSince(from) > MaxDays)
            throw new FieldRefusal("to", $"The span must end after it starts, and be at most {MaxDays} days.");
        var periods = await Periods(account, esiid, from, to);
        if (by == Resolution.Month)
        {
            var premise = await PremiseOf(esiid);
            Instant Midnight(LocalDate day) => day.AtStartOfDayInZone(premise.Rules.Zone).ToInstant();
            return
            [
                .. periods
                    .Where(usage => usage.Start >= from)
                    .Select(usage => new Reading(
                        Midnight(usage.Start),
                        Midnight(usage.End),
                        usage.Start,
                        usage.Quantity,
                        premise.Commodity.Unit()
                    )),
            ];
        }

        var intervals = await Intervals(account, esiid, new ReadPeriod(from, to), periods);
        return by == Resolution.Interval
            ? intervals
            :
            [
                .. intervals
                    .GroupBy(r => r.Day)
                    .Select(day => new Reading(day.First().Start, day.Last().End, day.Key, day.Sum(r => r.Quantity))),
            ];
    }

    public async Task<Premise> PremiseOf(EsiId esiid) =>
        (await grains.Orders(esiid).Call(orders => orders.ServicePoint())).Premise;

    /// <summary>The latest twelve periods as months, each with its intervals where none is missing.</summary>
    public async Task<List<PricedUsage>> LastYear(AccountNumber account, EsiId esiid)
    {
        var today = await clock.Today();
        var periods = (await Periods(account, esiid, today.PlusMonths(-13), today.PlusDays(1)))
            .Where(usage => usage.Quantity >= 0)
            .TakeLast(12)
            .ToList();
        var stored = await database.MeterDaysOf(esiid, new ReadPeriod(today.PlusMonths(-15), today.PlusDays(1)));
        var used = periods.ConvertAll(usage =>
        {
            var found = PeriodIntervals.Of(usage.Period!, usage.Intervals, stored);
            return new PricedUsage(usage.Quantity, usage.Period!.Days, found.IsWhole ? found.Intervals : null);
        });
        return PricedUsage.AsMonths(used);
    }

    private async Task<List<MeterUsage>> Periods(AccountNumber account, EsiId esiid, LocalDate from, LocalDate to) =>
        [
            .. (await database.PassedUsageOf(esiid, account, from, to))
                .Select(row => row.Usage)
                .Where(usage => usage.Period is not null)
                .Concat(
                    (await database.PastBillsIn(esiid, account, from, to)).Select(bill => new MeterUsage(
                        bill.Id,
                        bill.StartDate,
                        bill.EndDate,
                        bill.Quantity,
                        OldBilling.NoSource
                    ))
                )
                .OrderBy(usage => usage.Start),
        ];

    // As they are billed: a read's own, and those of interval files for the days that no read has.
    private async Task<List<Reading>> Intervals(
        AccountNumber account,
        EsiId esiid,
        ReadPeriod span,
        List<MeterUsage> periods
    )
    {
        var held = await database.ServiceDatesOf(esiid, account);
        var stored = await database.MeterDaysOf(esiid, span);
        var billed = periods
            .Where(usage => usage.Intervals is not null)
            .SelectMany(usage => Readings(PeriodIntervals.Of(usage.Period!, usage.Intervals, stored)))
            .ToList();
        var covered = billed.Select(r => r.Day).ToHashSet();
        return
        [
            .. billed
                .Concat(Readings(PeriodIntervals.Of(span, null, stored)).Where(r => !covered.Contains(r.Day)))
                .Where(r =>
                    r.Day is var day
                    && day >= span.Start
                    && day < span.End
                    && held.Exists(service => service.Start <= day && !(service.End <= day))
                )
                .OrderBy(r => r.Start),
        ];
    }

    private static IEnumerable<Reading> Readings(PeriodIntervals found)
    {
        var intervals = found.Intervals;
        return from place in Enumerable.Range(0, found.Known.Length)
            where found.Known[place]
            let kwh = MicroKwh.ToKwh(intervals.Values[place])
            select new Reading(
                intervals.StartOf(place),
                intervals.StartOf(place + 1),
                intervals.LocalStartOf(place).Date,
                kwh
            );
    }
}
