using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Energy at the wholesale price, and costs that are passed through.</summary>
internal static class WholesaleCharges
{
    /// <summary>Each interval at its own price. What the meter shows beyond its intervals has no hour, and is not priced.</summary>
    public static IEnumerable<Line> Indexed(WholesaleIndex index, PriceBasis basis)
    {
        var subPeriod = basis.SubPeriod;
        if (subPeriod.Intervals is not { } intervals)
            throw NoQuote(subPeriod.Product);

        var kwh = intervals.Kwh;
        var wholesaleCost =
            intervals.Values.Zip(subPeriod.Wholesale, (used, price) => used * price).Sum() / MicroKwh.PerKwh;
        if (!index.Blocks.IsEmpty)
            return BlockAndIndex(index, basis, wholesaleCost);

        var why =
            $"{intervals.Values.Length} intervals at the zone's prices come to ${wholesaleCost.Spelled()}, plus {kwh.Spelled()} kWh × ${index.Adder.Spelled()}";
        return
        [
            AtItsAverage(
                LineKind.Index,
                "index",
                index.Label ?? EnergyCharges.Label,
                kwh,
                wholesaleCost + (kwh * index.Adder),
                why
            ),
        ];
    }

    /// <summary>Each day's kWh at that day's cost. With no intervals, the days share the kWh evenly.</summary>
    public static Line PassedThrough(PassThrough passed, PriceBasis basis)
    {
        var subPeriod = basis.SubPeriod;
        if (subPeriod.DayCosts?.GetValueOrDefault(passed.Cost) is not { } costs)
            throw NoQuote(subPeriod.Product);

        var perKwh = subPeriod.Intervals is { Kwh: > 0 } intervals
            ? intervals
                .Period.Dates.Zip(costs, (day, cost) =>
                    cost * MicroKwh.ToKwh(MicroKwh.Sum(intervals.Values[intervals.PlacesOf(day)]))
                )
                .Sum() / intervals.Kwh
            : costs.Average();
        var label = passed.Cost switch
        {
            PassedCost.Losses => "Line Losses",
            PassedCost.Ancillary => "Ancillary Services",
            _ => "ERCOT Fees and Uplift",
        };
        var line = basis.PerUnit(
            LineKind.PassThrough,
            passed.Cost.Word(),
            passed.Label ?? label,
            subPeriod.Quantity,
            Math.Round(perKwh, 7, MidpointRounding.AwayFromZero)
        );
        return line with { Why = $"our own cost on each of {costs.Length} days" };
    }

    /// <summary>A block is paid for whether it is used or not, and what is not used is sold back at the index.</summary>
    private static IEnumerable<Line> BlockAndIndex(WholesaleIndex index, PriceBasis basis, decimal wholesaleCost)
    {
        var intervals = basis.SubPeriod.Intervals!;
        var starts = Enumerable.Range(0, intervals.Values.Length).Select(intervals.LocalStartOf).ToArray();
        var restKwh = intervals.Kwh;
        var restCost = wholesaleCost;
        foreach (var (place, bought) in index.Blocks.Index())
        {
            var block = Wholesale.Block.Parse(bought.Block);
            var kw = Array.ConvertAll(starts, start => bought.Kw * block.Weight(start.Date, start.Hour));
            var kwh = kw.Sum() * intervals.Minutes / 60;
            restKwh -= kwh;
            restCost -= kw.Zip(basis.SubPeriod.Wholesale, decimal.Multiply).Sum() * intervals.Minutes / 60;
            var hours = block.Name.Contains(' ') ? "" : $"{block.Name}, ";
            yield return basis.PerUnit(
                LineKind.Index,
                $"block-{place + 1}",
                $"Block Energy ({hours}{bought.Kw.Spelled()} kW)",
                kwh,
                bought.Price
            );
        }

        yield return AtItsAverage(
            LineKind.Index,
            "index",
            index.Label ?? "Index Energy",
            restKwh,
            restCost,
            $"the load less the blocks in each of {starts.Length} intervals, at the zone's price"
        );
        yield return basis.PerUnit(LineKind.Index, "adder", "Retail Adder", intervals.Kwh, index.Adder);
    }

    private static Line AtItsAverage(
        LineKind kind,
        string code,
        string label,
        decimal kwh,
        decimal charge,
        string why
    ) =>
        new(kind, code, label, kwh, kwh == 0 ? null : Math.Round(charge / kwh, 7), charge)
        {
            Unit = MeterUsage.Kwh,
            Why = why,
        };

    private static Refusal NoQuote(Product product) =>
        new($"Product {product.Code} follows wholesale prices, so it has no fixed price to quote.");
}
