using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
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

    /// <summary>A quote assumes both.</summary>
    public BillChoices Choices { get; init; } = new(Autopay: true, Paperless: true);
}

/// <summary>How the customer pays and gets their bills, which some prices depend on.</summary>
public sealed record BillChoices(bool Autopay, bool Paperless)
{
    public static BillChoices Of(Customer customer) =>
        new(customer.Wallet?.Autopay == true, customer.Contact?.Delivery == DeliveryChannel.Email);

    public bool Meet(Condition? condition) =>
        condition switch
        {
            Condition.Autopay => Autopay,
            Condition.NoAutopay => !Autopay,
            Condition.Paperless => Paperless,
            _ => true,
        };
}

/// <summary>What was sent to the grid in each interval, and its wholesale price in dollars a kWh.</summary>
public sealed record PricedExport(Intervals Intervals, ImmutableArray<decimal> Prices);

/// <summary>The part of a period for which one product and one price hold. Most periods have one.</summary>
public sealed record SubPeriod(Product Product, int Days, decimal Quantity)
{
    /// <summary>
    /// With none, as in a quote, each window of a time-of-use plan is taken to have its stated share.
    /// </summary>
    public Intervals? Intervals { get; init; }

    /// <summary>The wholesale price in each interval, in dollars a kWh.</summary>
    public ImmutableArray<decimal> Wholesale { get; init; } = [];

    /// <summary>For each day, in dollars a kWh. Null in a quote.</summary>
    public Dictionary<PassedCost, decimal[]>? DayCosts { get; init; }

    /// <summary>The customer's own, in place of the price of <see cref="Product.MainPrice"/>.</summary>
    public decimal? OwnPrice { get; init; }

    /// <summary>The customer's own, on top of the product's.</summary>
    public ImmutableArray<Discount> OwnDiscounts { get; init; } = [];

    /// <summary>For a product that buys at the market's price. Null if nothing was sent.</summary>
    public PricedExport? Export { get; init; }

    /// <summary>What devices have reported. Null in a quote, which assumes it.</summary>
    public decimal? DeviceKwh { get; init; }

    /// <summary>The credits whose bill this is.</summary>
    public ImmutableArray<BillCredit> Credits { get; init; } = [];
}
