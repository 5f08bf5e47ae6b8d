using Rep.Domain.Customers;

namespace Rep.Domain.Catalogue;

public enum DeliveryTerms
{
    PassThrough,
    Bundled,
}

public enum SalesChannel
{
    Web,
    Staff,
    Agent,
    Api,

    /// <summary>By a quote, at a price of its own.</summary>
    Broker,
}

/// <summary>Both are amounts of credit.</summary>
/// <param name="ConnectionBalance">What it takes to have the power on.</param>
/// <param name="DisconnectionBalance">Below it, the power may be cut.</param>
public sealed record PrepaidTerms(Money ConnectionBalance, Money DisconnectionBalance);

/// <summary>One dated version of a plan.</summary>
public sealed record Product(string Code, string Name, ImmutableArray<Component> Components) : Entry, IDated
{
    /// <summary>In months. A price for a term this long cannot change (16 TAC 25.475).</summary>
    public const int ShortestFixedTerm = 3;

    private const decimal HighestPrice = 3;

    public LocalDate? From { get; init; }

    public int? TermMonths { get; init; }

    /// <summary>False keeps customers of a product with no fixed term on the price that they signed.</summary>
    public bool? Variable { get; init; }

    /// <summary>The product that its customers go on when their term ends, in place of their class's.</summary>
    public string? RollsTo { get; init; }

    public DeliveryTerms Delivery { get; init; }

    /// <summary>The product that savings are measured against.</summary>
    public string? CompareWith { get; init; }

    public Money? EarlyTerminationFee { get; init; }

    /// <summary>For each whole month of the term that is left, on top of <see cref="EarlyTerminationFee"/>.</summary>
    public Money? EarlyTerminationFeePerMonth { get; init; }

    /// <summary>Whether one who leaves early owes what their power has lost in value on the forward curve.</summary>
    [OmitWhenFalse]
    public bool MarkToMarket { get; init; }

    /// <summary>
    /// Whether its components are added to a customer's own plan. It is then nobody's plan by itself.
    /// </summary>
    [OmitWhenFalse]
    public bool AddOn { get; init; }

    public PrepaidTerms? Prepaid { get; init; }

    /// <summary>For its time-of-use windows. Null for NERC's six.</summary>
    public LocalDate[]? Holidays { get; init; }

    /// <summary>With any, it is sold only to those who give one.</summary>
    public ImmutableArray<string> PromoCodes { get; init; } = [];

    /// <summary>
    /// With any, it is sold only in their areas. <see cref="Classes"/> and <see cref="Channels"/> are alike.
    /// </summary>
    public ImmutableArray<string> Tdsps { get; init; } = [];

    public ImmutableArray<CustomerClass> Classes { get; init; } = [];

    public ImmutableArray<SalesChannel> Channels { get; init; } = [];

    /// <summary>Whether it is a provider of last resort's product, which bears no late or termination fee.</summary>
    public bool Polr { get; init; }

    /// <summary>With none, it may be sold in any.</summary>
    public Market.RetailMarket? Market { get; init; }

    /// <summary>Its prices are for a kWh of electricity, or for a therm of gas.</summary>
    public Market.Commodity Commodity { get; init; }

    /// <summary>What a bill-ready account is charged on an interim bill notice. With none, nothing is sent.</summary>
    public Money? InterimCharge { get; init; }

    /// <summary>For its Facts Label, from 0 to 100.</summary>
    [TypedAs(Quantity.Percent)]
    public decimal? RenewablePercent { get; init; }

    [TypedAs(Quantity.Percent)]
    public decimal? StatewideRenewablePercent { get; init; }

    public override string Key => $"{Code.ToUpperInvariant()}|{From?.Iso()}";

    public string Version => From is { } from ? $"{Code} from {from.Iso()}" : Code;

    /// <summary>The code in a <see cref="Version"/>.</summary>
    public static string CodeOf(string version) => version.Split(" from ")[0];

    public bool HasFixedTerm => TermMonths >= ShortestFixedTerm;

    /// <summary>Whether its customers follow its new versions.</summary>
    public bool HasVariablePrice => !HasFixedTerm && Variable != false;

    /// <summary>The component whose price a customer's own price takes the place of.</summary>
    public Component? MainPrice => Components.FirstOrDefault(c => c is Energy or Tiers or TimeOfUse);

    /// <summary>Its prices for a kWh or a therm.</summary>
    public IEnumerable<decimal> UnitPrices =>
        Components.SelectMany(component =>
            component switch
            {
                Energy energy => [energy.Price],
                Export { Price: { } price } => [price],
                Device device => [device.Price],
                Tiers tiers => tiers.Blocks.Select(block => block.Price),
                TimeOfUse plan => plan.Windows.Select(window => window.Price).Append(plan.Price),
                _ => [],
            }
        );

    /// <summary>Set-up refuses such a price, but a product of format 2 may have one.</summary>
    public bool HasPriceInWrongUnit => UnitPrices.Any(price => price is < 0 or > HighestPrice);

    public bool NeedsIntervals => Components.Any(c => c is TimeOfUse or WholesaleIndex or FreeDays);

    /// <summary>An export goes by its intervals where the read does not give it.</summary>
    public bool UsesIntervals => NeedsIntervals || Components.Any(c => c is Export);

    public bool HasTerminationFee =>
        MarkToMarket || EarlyTerminationFee > Money.Zero || EarlyTerminationFeePerMonth > Money.Zero;

    /// <summary>The terms of its bank, if it has one.</summary>
    public Export? BankedExport => Components.OfType<Export>().FirstOrDefault(export => export.IsBanked);

    public bool HasConditions => Components.Any(c => c is Monthly { When: not null } or Discount { When: not null });

    public bool IsIndexed => Components.Any(c => c is WholesaleIndex or PassThrough);
}

public static class Products
{
    /// <summary>The version on offer on a date. Before the first version's date, that is the first.</summary>
    public static Product? Product(this Catalog catalogue, string code, LocalDate on)
    {
        var versions = catalogue.Cached(static c =>
            c.All<Product>().ToLookup(p => p.Code, StringComparer.OrdinalIgnoreCase)
        )[code];
        return versions.InForce(on) ?? versions.MinBy(version => version.Begins());
    }

    /// <summary>The version of each product that is on offer on a date.</summary>
    public static IEnumerable<Product> ProductsOn(this Catalog catalogue, LocalDate on) =>
        catalogue
            .All<Product>()
            .GroupBy(product => product.Code, StringComparer.OrdinalIgnoreCase)
            .Select(versions => versions.InForce(on))
            .OfType<Product>();
}
