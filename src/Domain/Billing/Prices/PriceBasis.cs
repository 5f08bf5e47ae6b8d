using Rep.Domain.Catalogue;

namespace Rep.Domain.Billing;

/// <summary>All that a price component may go by: the whole period's usage, and the part of it being priced.</summary>
internal sealed record PriceBasis(Consumption Used, SubPeriod SubPeriod, BillingSettings Settings)
{
    /// <summary>All the parts of the period, this one among them.</summary>
    public required IReadOnlyList<SubPeriod> Parts { get; init; }

    /// <summary>Whether there are delivery charges for each kWh, of which a plan can make some free.</summary>
    public bool PaysDeliveryByKwh =>
        SubPeriod.Product.Delivery == DeliveryTerms.PassThrough && Used.PerKwhDelivery != 0 && Used.Quantity != 0;

    /// <summary>Ends an explanation: ", for 10 of 30 days". Empty for a period that is not split.</summary>
    public string ForDays => IsWholePeriod ? "" : $", for {SubPeriod.Days} of {Used.Days} days";

    private bool IsWholePeriod => SubPeriod.Days == Used.Days;

    /// <summary>The sub-period's share, by its days, of something that belongs to the whole period.</summary>
    public decimal ShareByDays(decimal whole) => IsWholePeriod ? whole : whole * SubPeriod.Days / Used.Days;

    /// <summary>The same by its usage.</summary>
    public decimal ShareByUsage(decimal whole) =>
        SubPeriod.Quantity == Used.Quantity ? whole : whole * SubPeriod.Quantity / Used.Quantity;

    /// <summary>The customer's own price, if they have one and it takes the place of this component's.</summary>
    public decimal? OwnPriceFor(Component component) =>
        ReferenceEquals(component, SubPeriod.Product.MainPrice) ? SubPeriod.OwnPrice : null;

    /// <summary>A line of kWh, or therms, times a price.</summary>
    public Line PerUnit(LineKind kind, string code, string label, decimal quantity, decimal price) =>
        new(kind, code, label, quantity, price, quantity * price) { Unit = Used.Unit };

    /// <summary>Gives back the delivery charges of some kWh.</summary>
    public Line FreeDelivery(string code, decimal kwh)
    {
        var credit = Used.PerKwhDelivery * kwh / Used.Quantity;
        var why =
            $"{kwh.Spelled()} of {Used.Quantity.Spelled()} kWh "
            + $"of {Money.Round(Used.PerKwhDelivery)} in per-kWh delivery charges";
        return Line.Lump(LineKind.Discount, $"free-delivery-{code}", "Free Delivery Credit", -credit, why);
    }
}
