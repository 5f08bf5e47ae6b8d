using Rep.Domain.Catalogue;

namespace Rep.Domain.Billing;

/// <summary>What a product takes off a bill.</summary>
internal static class Credits
{
    public static Line Once(BillCredit credit)
    {
        var why = $"given once, on bill {credit.OnBill} of the contract";
        var line = Line.Lump(LineKind.Credit, "credit", credit.Label ?? "Bill Credit", -Math.Abs(credit.Amount), why);
        return line with { OneOff = true };
    }

    /// <summary>A share of the energy charges, or else an amount for each period.</summary>
    public static Line Discount(Discount discount, Money energyCharges, PriceBasis basis)
    {
        var label = discount.Label
            ?? discount.When switch
            {
                Condition.Autopay => "Autopay Discount",
                Condition.Paperless => "Paperless Discount",
                _ => "Discount",
            };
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
