using Rep.Domain.Catalogue;

namespace Rep.Domain.Wholesale;

/// <summary>One hour of one zone, in MWh.</summary>
/// <param name="Load">With losses.</param>
/// <param name="BilateralCost">Dollars, for what was bought from others than ERCOT.</param>
/// <param name="Price">Dollars a MWh, where a price is loaded.</param>
public sealed record PositionHour(
    string Zone,
    LocalDate Day,
    int ClockHour,
    Instant Start,
    decimal Load,
    decimal Bought,
    decimal BilateralCost,
    decimal? Price
)
{
    /// <summary>Above zero when long, and below when short.</summary>
    public decimal Open => Bought - Load;

    /// <summary>Dollars: the load and the day-ahead purchases, less all that was bought, at spot.</summary>
    public decimal ErcotCost { get; init; }
}

public sealed record PositionMonth(
    string Zone,
    LocalDate Month,
    decimal LoadMwh,
    decimal BoughtMwh,
    decimal LongMwh,
    decimal ShortMwh,
    Money OpenValue,
    int UnpricedHours
);

public sealed record Proposal(
    string Zone,
    string Block,
    LocalDate FirstDay,
    LocalDate LastDay,
    decimal Share,
    decimal Mw
);

/// <param name="ShortCost">What the short hours cost at the cap.</param>
/// <param name="LongCredit">What the long hours sell for at the cap.</param>
public sealed record Stress(
    string Zone,
    LocalDate FirstDay,
    LocalDate LastDay,
    decimal LoadMwh,
    decimal ShortMwh,
    Money ShortCost,
    Money LongCredit
);

/// <summary>Load against purchases.</summary>
public static class Position
{
    private const int Week = 7;

    /// <summary>Power bought for a zone in which we have no load is long too, so such days are added.</summary>
    public static List<PositionHour> Hours(
        IEnumerable<ZoneDay> loads,
        IEnumerable<Purchase> purchases,
        DateInterval days,
        HourPrices prices
    )
    {
        var bought = purchases
            .Where(p => p.Delivers)
            .ToLookup(p => p.Zone, p => (Purchase: p, Block: Block.Parse(p.Block)));
        var known = loads.ToDictionary(load => (load.Zone, load.Day));
        var hours = new List<PositionHour>();
        foreach (
            var (zone, day) in known
                .Keys.Select(key => key.Zone)
                .Union(bought.Select(own => own.Key))
                .Order(StringComparer.Ordinal)
                .SelectMany(zone => days.Select(day => (zone, day)))
        )
        {
            var running = bought[zone].Where(b => b.Purchase.DeliversOn(day)).ToList();
            if (!known.TryGetValue((zone, day), out var load) && running.Count == 0)
                continue;
            var clock = QuarterHours.OnTheClock(day);
            foreach (var (index, kwh) in QuarterHours.ByHour((load ?? ZoneDay.Empty(zone, day)).WithLosses).Index())
            {
                var hour = clock[4 * index] / 4;
                var start = QuarterHours.StartOf(day, 4 * index);
                var parts = running.ConvertAll(b => (b.Purchase, Mwh: b.Purchase.Mw * b.Block.Weight(day, hour)));
                var mwh = (decimal)kwh / 1000;
                var bilateral = parts
                    .Where(p => p.Purchase.Market == PurchaseMarket.Bilateral)
                    .Sum(p => p.Mwh * p.Purchase.Price);
                hours.Add(
                    new(zone, day, hour, start, mwh, parts.Sum(p => p.Mwh), bilateral, prices.At(zone, start))
                    {
                        ErcotCost =
                            (mwh * prices.OfLoad(zone, start) ?? 0)
                            + parts.Sum(p => p.Mwh * ErcotCostPerMwh(p.Purchase, start, prices)),
                    }
                );
            }
        }

        return hours;
    }

    public static LocalDate MonthOf(LocalDate day) => day.With(DateAdjusters.StartOfMonth);

    public static IEnumerable<PositionMonth> Months(IEnumerable<PositionHour> hours) =>
        hours
            .GroupBy(h => (h.Zone, Month: MonthOf(h.Day)))
            .Select(month => new PositionMonth(
                month.Key.Zone,
                month.Key.Month,
                Mwh(month.Sum(h => h.Load)),
                Mwh(month.Sum(h => h.Bought)),
                Mwh(month.Sum(h => Math.Max(0, h.Open))),
                Mwh(month.Sum(h => Math.Max(0, -h.Open))),
                Money.Round(month.Sum(h => h.Open * h.Price) ?? 0),
                month.Count(h => h.Price is null)
            ));

    /// <summary>
    /// For each month and block, the MW that brings the MWh bought up to the strategy's share of the load.
    /// </summary>
    public static IEnumerable<Proposal> Proposals(
        IEnumerable<PositionHour> hours,
        LocalDate today,
        WholesaleSettings settings
    ) =>
        from month in hours
            .Where(h => h.Day > today && h.Zone != ScaleFactor.NoZone)
            .GroupBy(h => (h.Zone, Ahead: ((h.Day.Year - today.Year) * 12) + h.Day.Month - today.Month))
        let share = settings.HedgeShares.ElementAtOrDefault(month.Key.Ahead)
        from block in Block.Parts
        let own = month.Where(h => block.Weight(h.Day, h.ClockHour) > 0).ToList()
        where own.Count > 0
        let lacking = Math.Round(own.Average(h => (share * h.Load) - h.Bought), 6)
        where lacking > 0
        select new Proposal(
            month.Key.Zone,
            block.Name,
            month.Min(h => h.Day),
            month.Max(h => h.Day),
            share,
            settings.BlockStepMw > 0 ? Math.Ceiling(lacking / settings.BlockStepMw) * settings.BlockStepMw : lacking
        );

    /// <summary>Each zone's worst week, with load raised and every hour's price at the cap.</summary>
    public static IEnumerable<Stress> Stresses(IEnumerable<PositionHour> hours, WholesaleSettings settings)
    {
        foreach (var zone in hours.GroupBy(h => h.Zone))
        {
            var days = zone.Select(h => h with { Load = h.Load * settings.StressLoadFactor })
                .GroupBy(h => h.Day)
                .Select(day =>
                    (
                        Day: day.Key,
                        Load: day.Sum(h => h.Load),
                        Short: day.Sum(h => Math.Max(0, -h.Open)),
                        Long: day.Sum(h => Math.Max(0, h.Open))
                    )
                )
                .ToList();
            var worst = days.Take(Math.Max(1, days.Count - Week + 1))
                .Select(first => days.FindAll(d => d.Day >= first.Day && d.Day < first.Day.PlusDays(Week)))
                .MaxBy(week => week.Sum(d => d.Short - d.Long))!;
            yield return new(
                zone.Key,
                worst[0].Day,
                worst[^1].Day,
                Mwh(worst.Sum(d => d.Load)),
                Mwh(worst.Sum(d => d.Short)),
                Money.Round(worst.Sum(d => d.Short) * settings.PriceCap),
                Money.Round(worst.Sum(d => d.Long) * settings.PriceCap)
            );
        }
    }

    public static decimal Mwh(decimal exact) => Math.Round(exact, 3);

    /// <summary>A hub with no price is taken to have its zone's.</summary>
    private static decimal ErcotCostPerMwh(Purchase purchase, Instant start, HourPrices prices)
    {
        var spot = prices.At(purchase.Point, start) ?? prices.At(purchase.Zone, start);
        var paid =
            purchase.Market == PurchaseMarket.DayAhead
                ? prices.In(PriceMarket.DayAhead, purchase.Point, start) ?? spot ?? purchase.Price
                : 0;
        return paid - (spot ?? 0);
    }
}
