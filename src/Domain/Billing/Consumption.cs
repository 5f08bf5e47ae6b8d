using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>What was used in a period.</summary>
public sealed record Consumption(int Days, decimal Quantity, string Unit = MeterUsage.Kwh)
{
    public decimal? PeakKw { get; init; }

    /// <summary>What the peak is measured in.</summary>
    public string DemandUnit { get; init; } = MeterUsage.Kw;

    public decimal Exported { get; init; }

    /// <summary>What the per-kWh delivery charges come to, for a window that makes them free.</summary>
    public decimal PerKwhDelivery { get; init; }
}

/// <summary>The part of a period for which one product and one price hold. Most periods have one.</summary>
public sealed record SubPeriod(Product Product, int Days, decimal Quantity)
{
    /// <summary>
    /// With none, as in a quote, each window of a time-of-use plan is taken to have its stated share.
    /// </summary>
    public Intervals? Intervals { get; init; }

    /// <summary>The wholesale price in each interval, in dollars a kWh.</summary>
    public ImmutableArray<decimal> Wholesale { get; init; } = [];

    /// <summary>The customer's own, in place of the price of <see cref="Product.MainPrice"/>.</summary>
    public decimal? OwnPrice { get; init; }

    /// <summary>The customer's own, on top of the product's.</summary>
    public ImmutableArray<Discount> OwnDiscounts { get; init; } = [];
}
