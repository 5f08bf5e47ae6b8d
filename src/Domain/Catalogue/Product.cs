using System.Text.Json.Serialization;

namespace Rep.Domain.Catalogue;

public enum DeliveryTerms
{
    PassThrough,
    Bundled,
}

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
                Export export => [export.Price],
                Tiers tiers => tiers.Blocks.Select(block => block.Price),
                TimeOfUse plan => plan.Windows.Select(window => window.Price).Append(plan.Price),
                _ => [],
            }
        );

    /// <summary>Set-up refuses such a price, but a product of format 2 may have one.</summary>
    public bool HasPriceInWrongUnit => UnitPrices.Any(price => price is < 0 or > HighestPrice);

    public bool NeedsIntervals => Components.Any(c => c is TimeOfUse or WholesaleIndex);

    /// <summary>An export goes by its intervals where the read does not give it.</summary>
    public bool UsesIntervals => NeedsIntervals || Components.Any(c => c is Export);

    public bool IsIndexed => Components.Any(c => c is WholesaleIndex);
}

[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(Energy), "energy")]
[JsonDerivedType(typeof(Tiers), "tiers")]
[JsonDerivedType(typeof(TimeOfUse), "time-of-use")]
[JsonDerivedType(typeof(Monthly), "monthly")]
[JsonDerivedType(typeof(UsageBand), "usage-band")]
[JsonDerivedType(typeof(Demand), "demand")]
[JsonDerivedType(typeof(Export), "export")]
[JsonDerivedType(typeof(WholesaleIndex), "index")]
[JsonDerivedType(typeof(Discount), "discount")]
public abstract record Component
{
    public string? Label { get; init; }
}

public sealed record Energy([property: TypedAs(Quantity.Price)] decimal Price) : Component;

public sealed record Tiers(ImmutableArray<Block> Blocks) : Component;

public sealed record Block([property: TypedAs(Quantity.Price)] decimal Price, decimal? UpTo = null);

/// <param name="Price">The price outside every window.</param>
public sealed record TimeOfUse([property: TypedAs(Quantity.Price)] decimal Price, ImmutableArray<Window> Windows)
    : Component;

/// <param name="To">Excluded. At or before <paramref name="From"/>, the window runs past midnight.</param>
public sealed record Window(
    [property: TypedAs(Quantity.Price)] decimal Price,
    LocalTime From = default,
    LocalTime To = default
)
{
    public string? Label { get; init; }

    public ImmutableArray<IsoDayOfWeek> Days { get; init; } = [];

    public ImmutableArray<int> Months { get; init; } = [];

    public bool FreeDelivery { get; init; }

    /// <summary>The part of usage that a quote assumes to fall in it.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal? Share { get; init; }

    /// <summary>A window belongs to the day on which it opens: Friday night runs into Saturday morning.</summary>
    public bool Holds(LocalDateTime start)
    {
        var time = start.TimeOfDay;
        if (From < To)
            return time >= From && time < To && OpensOn(start.Date);
        if (time >= From)
            return OpensOn(start.Date);
        return time < To && OpensOn(start.Date.PlusDays(-1));
    }

    private bool OpensOn(LocalDate day) =>
        (Months.IsEmpty || Months.Contains(day.Month)) && (Days.IsEmpty || Days.Contains(day.DayOfWeek));
}

public sealed record Monthly(decimal Amount) : Component;

/// <param name="From">Included.</param>
/// <param name="Below">Excluded.</param>
public sealed record UsageBand(decimal Amount, decimal? From = null, decimal? Below = null, bool FullPeriodOnly = false)
    : Component;

public sealed record Demand(decimal Price) : Component;

public sealed record Export([property: TypedAs(Quantity.Price)] decimal Price) : Component;

public enum PriceMarket
{
    RealTime,
    DayAhead,
}

/// <param name="Market">
/// With none, the real-time price where we have it for the whole period, and otherwise the day-ahead price.
/// </param>
public sealed record WholesaleIndex([property: TypedAs(Quantity.Adder)] decimal Adder, PriceMarket? Market = null)
    : Component;

/// <param name="Percent">Of the energy charges: 5 is 5%.</param>
public sealed record Discount([property: TypedAs(Quantity.Percent)] decimal? Percent = null, decimal? Amount = null)
    : Component
{
    /// <summary>The same as a fraction: 0.005 is half a percent.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal? Rate { get; init; }

    public decimal? Fraction => Rate ?? (Percent / 100);

    /// <summary>A percent below 1 is kept as a rate, which reads back with one meaning.</summary>
    public Discount Unambiguous() =>
        Percent is > 0 and < 1 && Rate is null ? this with { Percent = null, Rate = Fraction } : this;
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
}
