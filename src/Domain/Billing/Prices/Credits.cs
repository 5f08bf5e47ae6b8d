using Rep.Domain.Catalogue;

namespace Rep.Domain.Billing;

/// <summary>What a product takes off a bill.</summary>
internal static class Credits
{
    /// <summary>Buys back what was sent to the grid. With no export there is no line.</summary>
    public static Line[] Export(Export export, PriceBasis basis)
    {
        if (basis.Used.Exported <= 0)
            return [];

        var kwh = basis.ShareByDays(basis.Used.Exported);
        return [basis.PerUnit(LineKind.Export, "export", export.Label ?? "Export Credit", kwh, -export.Price)];
    }

    /// <summary>A share of the energy charges, or else an amount for each period.</summary>
    public static Line Discount(Discount discount, Money energyCharges, PriceBasis basis)
    {
        var label = discount.Label ?? "Discount";
        if (discount.Fraction is { } fraction)
        {
            var share = $"{(fraction * 100).Spelled()}% of {energyCharges} of energy charges";
            return Line.Lump(LineKind.Discount, "discount", label, -(energyCharges.Dollars * fraction), share);
        }

        var amount = Math.Abs(discount.Amount ?? 0);
        var why = $"{Money.Round(amount)} off{basis.ForDays}";
        return Line.Lump(LineKind.Discount, "discount", label, -basis.ShareByDays(amount), why);
    }
}
