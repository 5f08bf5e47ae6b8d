using Rep.Domain.Catalogue;

namespace Rep.Domain.Billing;

/// <summary>The one function that prices energy, for bills, savings, quotes and Facts Labels alike.</summary>
public static class Pricing
{
    /// <param name="subPeriods">One, unless the product or the price changed within the period.</param>
    public static List<Line> Price(Consumption used, IReadOnlyList<SubPeriod> subPeriods, BillingSettings settings)
    {
        var lines = new List<Line>();
        foreach (var subPeriod in subPeriods)
            lines.AddRange(PriceProduct(new PriceBasis(used, subPeriod, settings) { Parts = subPeriods }));

        return subPeriods.Count == 1 ? lines : MergeEqualPrices(lines);
    }

    /// <summary>Each component's charges, and then the discounts on them.</summary>
    private static IEnumerable<Line> PriceProduct(PriceBasis basis)
    {
        var product = basis.SubPeriod.Product;
        var rest = DeviceCharges.Rest(basis);
        var lines = product.Components.SelectMany(component => PriceComponent(component, basis, rest)).ToList();
        var energyCharges = lines
            .Where(line => line.IsEnergy || line.Kind == LineKind.FreeDays)
            .Sum(line => line.Amount);
        foreach (var discount in product.Components.OfType<Discount>().Concat(basis.SubPeriod.OwnDiscounts))
        {
            if (basis.Used.Choices.Meet(discount.When))
                lines.Add(Credits.Discount(discount, energyCharges, basis));
        }

        lines.AddRange(basis.SubPeriod.Credits.Select(Credits.Once));
        return lines.Select(line => line with { Product = product.Version });
    }

    /// <param name="rest">The same basis, without the kWh that a device has taken.</param>
    private static IEnumerable<Line> PriceComponent(Component component, PriceBasis basis, PriceBasis rest) =>
        component switch
        {
            Energy energy => [EnergyCharges.Flat(energy, rest)],
            Tiers tiers => EnergyCharges.Tiered(tiers, rest),
            WholesaleIndex index => WholesaleCharges.Indexed(index, rest),
            PassThrough passed => [WholesaleCharges.PassedThrough(passed, basis)],
            TimeOfUse timeOfUse => TimeOfUseCharges.Price(timeOfUse, rest),
            FreeDays freeDays => FreeDayCredits.Price(freeDays, rest),
            Device device => DeviceCharges.Price(device, basis),
            Monthly monthly => basis.Used.Choices.Meet(monthly.When) ? [PeriodCharges.BaseCharge(monthly, basis)] : [],
            Daily daily => [PeriodCharges.DailyCharge(daily, basis)],
            UsageBand band => PeriodCharges.UsageBand(band, basis),
            Demand demand => [PeriodCharges.Demand(demand, basis)],
            Export export => ExportCredits.Price(export, basis),
            Discount or BillCredit => [], // They come last.
            _ => throw new InvalidOperationException($"Nothing prices a {component.GetType().Name}."),
        };

    /// <summary>What a change of price did not touch stays one line, and is rounded once.</summary>
    private static List<Line> MergeEqualPrices(List<Line> lines)
    {
        var equalLines = lines.GroupBy(line => (line.Kind, line.Code, line.Label, line.Price, line.Product));
        return [.. equalLines.Select(group => group.Aggregate(Add))];
    }

    private static Line Add(Line first, Line second)
    {
        var hasOneExplanation = first.Why == second.Why && first.Quantity is not null;
        return first with
        {
            Quantity = first.Quantity + second.Quantity,
            Exact = first.Exact + second.Exact,
            Days = first.Days.AddRange(second.Days),
            Why = hasOneExplanation ? first.Why : $"{first.Why}; plus {second.Why}",
        };
    }
}
