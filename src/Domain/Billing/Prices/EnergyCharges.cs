using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Energy at one price, or in tiers.</summary>
internal static class EnergyCharges
{
    public const string Label = "Energy Charge";

    public static Line Flat(Energy energy, PriceBasis basis) =>
        AtOnePrice(LineKind.Energy, energy, basis.SubPeriod.Quantity, energy.Price, basis);

    /// <summary>At the product's price, unless the customer has their own.</summary>
    public static Line AtOnePrice(LineKind kind, Component component, decimal quantity, decimal price, PriceBasis basis)
    {
        var ownPrice = basis.OwnPriceFor(component);
        var line = basis.PerUnit(kind, kind.Word(), component.Label ?? Label, quantity, ownPrice ?? price);
        return ownPrice is null ? line : line with { Why = "the customer's own price" };
    }

    /// <summary>A line for each block that the usage reaches.</summary>
    public static List<Line> Tiered(Tiers tiers, PriceBasis basis)
    {
        if (basis.OwnPriceFor(tiers) is { } ownPrice)
            return [AtOnePrice(LineKind.Tiers, tiers, basis.SubPeriod.Quantity, ownPrice, basis)];

        var lines = new List<Line>();
        var floor = 0m;
        foreach (var block in tiers.Blocks)
        {
            var inBlock = Math.Min(basis.Used.Quantity, block.UpTo ?? decimal.MaxValue) - floor;
            if (inBlock <= 0 && lines.Count > 0)
                break;

            // In a split period each block shrinks with the sub-period's usage, so that no kWh is cheap twice.
            var quantity = basis.ShareByUsage(inBlock);
            var range = block.UpTo is { } top ? $"{floor.Spelled()}-{top.Spelled()}" : $"{floor.Spelled()}+";
            var label = $"{tiers.Label ?? Label} ({range} {basis.Used.Unit})";
            lines.Add(basis.PerUnit(LineKind.Tiers, $"tier-{lines.Count + 1}", label, quantity, block.Price));
            floor = block.UpTo ?? 0;
        }

        return lines;
    }
}
