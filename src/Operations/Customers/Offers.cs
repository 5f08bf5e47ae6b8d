using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Formats.Catalogue;

namespace Rep.Operations.Customers;

public sealed record ShopSettings : Settings
{
    /// <summary>
    /// The codes of the products that can be bought.
    /// With none, all but last-resort products and those that others are compared with.
    /// </summary>
    public ImmutableArray<string> ProductsOnOffer { get; init; } = [];

    /// <summary>The codes of the products that are not offered to households.</summary>
    public ImmutableArray<string> BusinessProducts { get; init; } = [];

    /// <summary>A month's usage, where none is given or known.</summary>
    public decimal TypicalKwh { get; init; } = 1000;

    public decimal TypicalTherms { get; init; } = 80;

    /// <summary>For a sign-up in a city that has no tax area of its name.</summary>
    public string? OtherTaxArea { get; init; }

    /// <summary>The most that the site takes from one network address.</summary>
    public int SignUpsAnHour { get; init; } = 60;

    /// <summary>
    /// The site's public address, for links in e-mail and for checking Twilio's signatures behind a proxy.
    /// </summary>
    public string? SiteUrl { get; init; }
}

/// <summary>How someone is buying. Staff take a promotion's code by word of mouth, and need none.</summary>
public sealed record Buyer(SalesChannel Channel, string? PromoCode = null)
{
    public bool MayBuy(Product product) =>
        (product.Channels.IsEmpty || product.Channels.Contains(Channel))
        && (product.PromoCodes.IsEmpty || Channel == SalesChannel.Staff || HasCodeOf(product));

    public bool HasCodeOf(Product product) =>
        product.PromoCodes.Contains(PromoCode?.Trim() ?? "", StringComparer.OrdinalIgnoreCase);
}

/// <summary>One period of the usage that plans are priced on.</summary>
public sealed record PricedUsage(decimal Kwh, int Days = Quote.Days, Intervals? Intervals = null)
{
    private const int ShortestMonth = 25;
    private const int LongestMonth = 36;

    /// <summary>Whether it is a month's worth of a period of another length.</summary>
    public bool IsScaled { get; init; }

    /// <summary>
    /// Each price is given as that of a month. So a short period counts only while there is no other, and then, like a
    /// long one, as a month at its daily use.
    /// </summary>
    public static List<PricedUsage> AsMonths(List<PricedUsage> periods)
    {
        var months = periods.FindAll(period => period.Days >= ShortestMonth);
        if (months.Count == 0 && periods.Count > 0)
            return [Scaled(periods.Sum(period => period.Kwh), periods.Sum(period => period.Days))];
        return months.ConvertAll(month => month.Days > LongestMonth ? Scaled(month.Kwh, month.Days) : month);
    }

    private static PricedUsage Scaled(decimal kwh, int days) =>
        new(Math.Round(kwh * Quote.Days / days)) { IsScaled = true };
}

/// <summary>A product priced on some usage, before tax.</summary>
/// <param name="Savings">Against the product that it is compared with.</param>
public sealed record PricedOffer(Product Product, ImmutableArray<Quote> Periods, Money? Savings)
{
    public Money Total => Periods.Sum(period => period.Total);

    public Money Monthly => Money.Round(Total.Dollars / Periods.Length);

    public decimal? CentsPerKwh =>
        Quote.AveragePrice(
            Periods.SelectMany(period => period.Lines).Sum(line => line.Exact),
            Periods.Sum(period => period.Kwh)
        );
}

/// <summary>
/// The products that can be bought at a premise by one class of customer.
/// At a utility's account they are priced without delivery.
/// </summary>
/// <param name="buyer">With none, as for a label or a deposit, it does not matter how the product is bought.</param>
public sealed class Offers(
    Catalog catalogue,
    LocalDate today,
    Premise premise,
    CustomerClass customerClass,
    Buyer? buyer
)
{
    /// <summary>A month's usage, in the premise's unit.</summary>
    public decimal Typical =>
        premise.Commodity == Commodity.Gas
            ? catalogue.Settings<ShopSettings>().TypicalTherms
            : catalogue.Settings<ShopSettings>().TypicalKwh;

    /// <summary>
    /// A utility's account is offered only what names its market, so that a price made for Texas is never sold
    /// elsewhere.
    /// </summary>
    public IEnumerable<Product> Products
    {
        get
        {
            var all = catalogue.All<Product>();
            var settings = catalogue.Settings<ShopSettings>();
            var named = settings.ProductsOnOffer;
            var barred = customerClass == CustomerClass.Residential ? settings.BusinessProducts : [];
            var yardsticks = all.Select(p => p.CompareWith)
                .OfType<string>()
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            return (named.IsEmpty ? all.Where(p => !p.Polr && !yardsticks.Contains(p.Code)).Select(p => p.Code) : named)
                .Union(
                    all.Where(p => buyer?.HasCodeOf(p) == true).Select(p => p.Code),
                    StringComparer.OrdinalIgnoreCase
                )
                .Except(barred, StringComparer.OrdinalIgnoreCase)
                .Select(code => catalogue.Product(code, today))
                .OfType<Product>()
                .Where(p => !p.AddOn && IsSold(p) && CanPrice(p) && Quote.IsPossible(p))
                .Where(p => premise.UtilityAccount is null || p.Market is not null);
        }
    }

    public IEnumerable<Product> AddOns =>
        catalogue.ProductsOn(today).Where(product => product.AddOn && IsSold(product));

    public Product Named(string code) =>
        Products.FirstOrDefault(p => p.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
        ?? throw new FieldRefusal(
            "product",
            catalogue.Product(code, today) is { } known && !CanPrice(known)
                ? $"{known.Name} has no price or Facts Label here yet, since we lack the wires company's delivery charges."
                : $"The product {code} is not on offer here."
        );

    public LabelRow Label(string code) =>
        PlanFacts
            .Of(Named(code), premise.Tdsp, customerClass, catalogue, today)!
            .Archived(customerClass, catalogue.Company, today);

    /// <summary>The cheapest first.</summary>
    public List<PricedOffer> Priced(IReadOnlyList<PricedUsage> usage) =>
        [.. Products.Select(product => Price(product, usage)).OrderBy(offer => offer.Total)];

    /// <summary>With no usage, on a typical month.</summary>
    public PricedOffer Price(Product product, IReadOnlyList<PricedUsage> usage)
    {
        usage = usage.Count > 0 ? usage : [new PricedUsage(Typical)];
        ImmutableArray<Quote> Under(Product plan) =>
            [
                .. usage.Select(u =>
                    Quote.For(
                        premise.UtilityAccount is null ? plan : plan with { Delivery = DeliveryTerms.Bundled },
                        premise.Tdsp,
                        customerClass,
                        u.Kwh,
                        catalogue,
                        today,
                        u.Days,
                        plan.IsIndexed ? null : u.Intervals
                    )
                ),
            ];
        var periods = Under(product);
        return new(
            product,
            periods,
            product.CompareWith is { } code && catalogue.Product(code, today) is { } other && CanPrice(other)
                ? Under(other).Sum(q => q.Total) - periods.Sum(q => q.Total)
                : null
        );
    }

    private bool IsSold(Product product) =>
        !(product.From > today)
        && Offering.ReasonNotToSell(product, customerClass, premise) is null
        && buyer?.MayBuy(product) != false;

    private bool CanPrice(Product product) =>
        premise.UtilityAccount is not null
        || product.Delivery == DeliveryTerms.Bundled
        || DeliveryTariff.InForce(catalogue, premise.Tdsp, customerClass, today) is not null;
}
