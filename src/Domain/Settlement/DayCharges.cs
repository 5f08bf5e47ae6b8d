using Rep.Domain.Catalogue;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Settlement;

/// <summary>What ERCOT bought of one ancillary service for an hour, and at what price.</summary>
public sealed record AncillaryHour(decimal Mw, decimal Price);

/// <summary>ERCOT's own figures for the whole grid. Each is null where it has not been imported.</summary>
public sealed record GridTotals(Func<string, Instant, AncillaryHour?> Service, Func<Instant, decimal?> LoadMwh);

/// <summary>
/// Works out a day's charges by ERCOT's formulas. Each is rounded once for each settlement point and interval.
/// </summary>
public sealed class DayCharges
{
    private readonly WorkedDay load;
    private readonly LocalDate day;
    private readonly int[] clock;
    private readonly List<(Purchase Purchase, Wholesale.Block Block)> bought;
    private readonly Dictionary<(string Point, PriceMarket Market), decimal[]> prices = [];
    private readonly List<MissingInput> missing = [];
    private readonly List<string> cautions = [];

    /// <param name="load">The day, with its loads and no charges yet.</param>
    public DayCharges(WorkedDay load, IEnumerable<Purchase> purchases, IEnumerable<PriceDay> priceDays)
    {
        this.load = load;
        day = load.Day;
        clock = QuarterHours.OnTheClock(day);
        bought =
        [
            .. purchases.Where(each => each.DeliversOn(day)).Select(each => (each, Wholesale.Block.Parse(each.Block))),
        ];
        foreach (var priced in priceDays)
        {
            var quarters = priced.Series.Unpack();
            if (quarters.Length == clock.Length && !quarters.Contains(null))
                prices[(priced.Zone, priced.Market)] = Array.ConvertAll(quarters, price => price!.Value);
        }
    }

    private int Hours => clock.Length / 4;

    /// <param name="weekBefore">Its share of the grid's load sets the day-ahead ancillary obligation.</param>
    public WorkedDay Work(decimal fee, GridTotals grid, WorkedDay? weekBefore)
    {
        WorkedCharge?[] charges =
        [
            Imbalance(),
            Fee(fee),
            DayAhead(SettlementCodes.DayAheadPurchases, purchase => purchase.Mw > 0),
            DayAhead(SettlementCodes.DayAheadSales, purchase => purchase.Mw < 0),
            .. SettlementCodes.Ancillary.Select(service => Ancillary(service.Key, service.Value, grid, weekBefore)),
        ];
        return load with
        {
            Charges = [.. charges.OfType<WorkedCharge>()],
            Missing = [.. missing],
            Cautions = load.Cautions.AddRange(cautions),
        };
    }

    /// <summary>Protocols 6.6.3.2: the load at the weighted price, less all that was bought at the plain one.</summary>
    private WorkedCharge? Imbalance()
    {
        var loads = load
            .Loads.Where(zone => zone.Zone != ScaleFactor.NoZone && zone.Mwh.Any(mwh => mwh != 0))
            .ToDictionary(zone => zone.Zone, zone => zone.Mwh);
        var points = loads.Keys.Union(bought.Select(each => each.Purchase.Point)).ToList();
        if (!HasPrices(SettlementCodes.Imbalance, points, PriceMarket.RealTime))
            return null;

        var loadPrices = loads.Keys.ToDictionary(zone => zone, WeightedPrices);
        Money AmountAt(string point, int quarter)
        {
            var forLoad = loads.TryGetValue(point, out var mwh) ? mwh[quarter] * loadPrices[point][quarter] : 0;
            var boughtMwh = MwAt(point, quarter, _ => true) / 4;
            return Money.Round(forLoad - (boughtMwh * prices[(point, PriceMarket.RealTime)][quarter]));
        }

        decimal PriceOfLoad(int quarter) =>
            WeightedMean(loads.Select(zone => (loadPrices[zone.Key][quarter], Math.Abs(zone.Value[quarter]))));

        var quarters = Enumerable.Range(0, clock.Length).ToList();
        return new(
            SettlementCodes.Imbalance,
            [.. quarters.Select(quarter => points.Sum(point => AmountAt(point, quarter)))],
            [.. quarters.Select(PriceOfLoad)]
        );
    }

    /// <summary>Protocols 9.16.1.</summary>
    private WorkedCharge Fee(decimal perMwh)
    {
        Money AmountIn(int quarter) => load.Loads.Sum(zone => Money.Round(Math.Max(0, zone.Mwh[quarter]) * perMwh));

        return new(
            SettlementCodes.Fee,
            [.. Enumerable.Range(0, clock.Length).Select(AmountIn)],
            [.. Enumerable.Repeat(perMwh, clock.Length)]
        );
    }

    /// <summary>Protocols 4.6.2. A sale has MW below zero, and so is owed to us.</summary>
    private WorkedCharge? DayAhead(string code, Func<Purchase, bool> isOfCode)
    {
        bool Counts(Purchase purchase) => purchase.Market == PurchaseMarket.DayAhead && isOfCode(purchase);

        var points = bought.Select(each => each.Purchase).Where(Counts).Select(each => each.Point).Distinct().ToList();
        if (!HasPrices(code, points, PriceMarket.DayAhead))
            return null;

        (decimal Price, decimal Mw) AwardAt(string point, int hour) =>
            (prices[(point, PriceMarket.DayAhead)][4 * hour], MwAt(point, 4 * hour, Counts));

        var hours = Enumerable
            .Range(0, Hours)
            .Select(hour => points.ConvertAll(point => AwardAt(point, hour)))
            .ToList();
        return new(
            code,
            [.. hours.Select(hour => hour.Sum(point => Money.Round(point.Price * point.Mw)))],
            [.. hours.Select(hour => WeightedMean(hour.Select(point => (point.Price, Math.Abs(point.Mw)))))]
        );
    }

    /// <summary>Protocols 4.6.4.2: our share of the grid's load, of all that ERCOT bought. We arrange none.</summary>
    private WorkedCharge? Ancillary(string service, string code, GridTotals grid, WorkedDay? weekBefore)
    {
        var amounts = new List<Money>();
        var hourPrices = new List<decimal>();
        for (var hour = 0; hour < Hours; hour++)
        {
            var share = ShareOfGrid(weekBefore, hour, grid) ?? ShareOfGrid(load, hour, grid);
            if (share is null || grid.Service(service, QuarterHours.StartOf(day, 4 * hour)) is not { } total)
                return null;

            amounts.Add(Money.Round(share.Value * total.Mw * total.Price));
            hourPrices.Add(total.Price);
        }

        return new(code, [.. amounts], [.. hourPrices]);
    }

    private decimal? ShareOfGrid(WorkedDay? on, int hour, GridTotals grid)
    {
        if (on is null || QuarterHours.In(on.Day) != clock.Length)
            return null;

        var gridMwh = grid.LoadMwh(QuarterHours.StartOf(on.Day, 4 * hour));
        return gridMwh > 0 ? Math.Max(0, on.MwhInHour(hour)) / gridMwh : null;
    }

    private decimal MwAt(string point, int quarter, Func<Purchase, bool> counts) =>
        bought
            .Where(each => each.Purchase.Point == point && counts(each.Purchase))
            .Sum(each => each.Purchase.Mw * each.Block.Weight(day, clock[quarter] / 4));

    private decimal[] WeightedPrices(string zone)
    {
        if (prices.TryGetValue((PriceDay.WeightedPointOf(zone), PriceMarket.RealTime), out var weighted))
            return weighted;

        cautions.Add($"{zone} has no LZEW prices, so its load is at the LZ price.");
        return prices[(zone, PriceMarket.RealTime)];
    }

    private bool HasPrices(string code, List<string> points, PriceMarket market)
    {
        var lacking = points.FindAll(point => !prices.ContainsKey((point, market)));
        if (lacking.Count > 0)
            missing.Add(new(code, $"It needs the whole day's {market.Word()} prices at {string.Join(", ", lacking)}."));
        return lacking.Count == 0;
    }

    private static decimal WeightedMean(IEnumerable<(decimal Price, decimal Weight)> parts)
    {
        var all = parts.ToList();
        var weight = all.Sum(part => part.Weight);
        return Math.Round(
            weight > 0
                ? all.Sum(part => part.Price * part.Weight) / weight
                : all.Select(part => part.Price).DefaultIfEmpty().Average(),
            6
        );
    }
}
