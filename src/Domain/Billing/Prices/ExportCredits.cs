using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Buys back what was sent to the grid. With no export there is no line.</summary>
internal static class ExportCredits
{
    public static Line[] Price(Export export, PriceBasis basis)
    {
        var used = basis.Used;
        if (used.Exported <= 0)
            return [];

        var label = export.Label ?? "Export Credit";
        var earning = export.UpToUsage ? Math.Clamp(used.Quantity, 0, used.Exported) : used.Exported;
        var line = export.Price is { } price
            ? basis.PerUnit(LineKind.Export, "export", label, basis.ShareByDays(earning), -price)
            : AtMarket(export, label, earning / used.Exported, basis);
        var limit =
            earning < used.Exported ? $"of {used.Exported.Spelled()} kWh sent, only as many earn as were used" : null;
        var why = limit is null || line.Why is null ? limit ?? line.Why : $"{line.Why}; {limit}";
        return [line with { Why = why, IsBanked = export.IsBanked }];
    }

    /// <param name="share">The part of each interval's export that earns.</param>
    private static Line AtMarket(Export export, string label, decimal share, PriceBasis basis)
    {
        if (basis.SubPeriod.Export is not var (intervals, prices))
            throw new Refusal(
                $"Product {basis.SubPeriod.Product.Code} buys exports at wholesale prices, which a quote cannot know."
            );

        var floor = export.Floor ?? decimal.MinValue;
        var cap = export.Cap ?? decimal.MaxValue;
        var earned =
            share
            * intervals.Values.Zip(prices, (sent, price) => sent * Math.Clamp(price, floor, cap)).Sum()
            / MicroKwh.PerKwh;
        var kwh = intervals.Kwh * share;
        var bounds =
            $"{(export.Floor is null ? "" : $", at least ${floor.Spelled()}")}{(export.Cap is null ? "" : $", at most ${cap.Spelled()}")}";
        return new(LineKind.Export, "export", label, kwh, kwh == 0 ? null : -Math.Round(earned / kwh, 7), -earned)
        {
            Unit = basis.Used.Unit,
            Why = $"each of {intervals.Values.Length} intervals at the zone's price{bounds}",
        };
    }
}
