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
            lines.AddRange(PriceProduct(new PriceBasis(used, subPeriod, settings)));

        return subPeriods.Count == 1 ? lines : MergeEqualPrices(lines);
    }

    /// <summary>Each component's charges, and then the discounts on them.</summary>
    private static IEnumerable<Line> PriceProduct(PriceBasis basis)
    {
        var product = basis.SubPeriod.Product;
        var lines = product.Components.SelectMany(component => PriceComponent(component, basis)).ToList();

        var energyCharges = lines.Where(line => line.IsEnergy).Sum(line => line.Amount);
        foreach (var discount in product.Components.OfType<Discount>().Concat(basis.SubPeriod.OwnDiscounts))
            lines.Add(Credits.Discount(discount, energyCharges, basis));

        return lines.Select(line => line with { Product = product.Version });
    }

    private static IEnumerable<Line> PriceComponent(Component component, PriceBasis basis) =>
        component switch
        {
            Energy energy => [EnergyCharges.Flat(energy, basis)],
            Tiers tiers => EnergyCharges.Tiered(tiers, basis),
            WholesaleIndex index => [EnergyCharges.Indexed(index, basis)],
            TimeOfUse timeOfUse => TimeOfUseCharges.Price(timeOfUse, basis),
            Monthly monthly => [PeriodCharges.BaseCharge(monthly, basis)],
            UsageBand band => PeriodCharges.UsageBand(band, basis),
            Demand demand => [PeriodCharges.Demand(demand, basis)],
            Export export => Credits.Export(export, basis),
            Discount => [], // It comes last, once the energy charges are known.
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
            Why = hasOneExplanation ? first.Why : $"{first.Why}; plus {second.Why}",
        };
    }
}
