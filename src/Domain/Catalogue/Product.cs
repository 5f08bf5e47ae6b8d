using System.Text.Json.Serialization;

namespace Rep.Domain.Catalogue;

internal enum DeliveryTerms
{
    PassThrough,
    Bundled,
}

/// <summary>One dated version of a plan.</summary>
internal sealed record Product(string Code, string Name, ImmutableArray<Component> Components) : Entry
{
    public LocalDate? From { get; init; }

    public int? TermMonths { get; init; }

    public DeliveryTerms Delivery { get; init; }

    /// <summary>The product that savings are measured against.</summary>
    public string? CompareWith { get; init; }

    public Money? EarlyTerminationFee { get; init; }

    /// <summary>Whether it is a provider of last resort's product, which bears no late or termination fee.</summary>
    public bool Polr { get; init; }

    /// <summary>With none, it may be sold in any.</summary>
    public Market.RetailMarket? Market { get; init; }

    /// <summary>With none, it may price either: its prices are then for a kWh or a therm, as the account has it.</summary>
    public Market.Commodity? Commodity { get; init; }

    /// <summary>What a bill-ready account is charged on an interim bill notice. With none, nothing is sent.</summary>
    public Money? InterimCharge { get; init; }

    /// <summary>For its Facts Label, from 0 to 100.</summary>
    public decimal? RenewablePercent { get; init; }

    public decimal? StatewideRenewablePercent { get; init; }

    public override string Key => $"{Code.ToUpperInvariant()}|{From?.Iso()}";

    public string Version => From is { } from ? $"{Code} from {from.Iso()}" : Code;

    public bool NeedsIntervals => Components.Any(c => c is TimeOfUse or WholesaleIndex);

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
internal abstract record Component
{
    public string? Label { get; init; }
}

internal sealed record Energy(decimal Price) : Component;

internal sealed record Tiers(ImmutableArray<Block> Blocks) : Component;

internal sealed record Block(decimal Price, decimal? UpTo = null);

/// <param name="Price">The price outside every window.</param>
internal sealed record TimeOfUse(decimal Price, ImmutableArray<Window> Windows) : Component;

/// <param name="To">Excluded. At or before <paramref name="From"/>, the window runs past midnight.</param>
internal sealed record Window(decimal Price, LocalTime From = default, LocalTime To = default)
{
    public string? Label { get; init; }

    public ImmutableArray<IsoDayOfWeek> Days { get; init; } = [];

    public ImmutableArray<int> Months { get; init; } = [];

    public bool FreeDelivery { get; init; }

    /// <summary>The part of usage that a quote assumes to fall in it.</summary>
    public decimal? Share { get; init; }

    public bool Holds(LocalDateTime start) =>
        (Months.IsEmpty || Months.Contains(start.Month)) && (Days.IsEmpty || Days.Contains(start.DayOfWeek))
        && (From < To ? start.TimeOfDay >= From && start.TimeOfDay < To : start.TimeOfDay >= From || start.TimeOfDay < To);
}

internal sealed record Monthly(decimal Amount) : Component;

/// <param name="From">Included.</param>
/// <param name="Below">Excluded.</param>
internal sealed record UsageBand(decimal Amount, decimal? From = null, decimal? Below = null, bool FullPeriodOnly = false) : Component;

internal sealed record Demand(decimal Price) : Component;

internal sealed record Export(decimal Price) : Component;

internal enum PriceMarket
{
    RealTime,
    DayAhead,
}

/// <param name="Market">With none, the real-time price where we have it for the whole period, and otherwise the day-ahead price.</param>
internal sealed record WholesaleIndex(decimal Adder, PriceMarket? Market = null) : Component;

/// <param name="Percent">Of the energy charges. Below 1 it is a fraction, like every other rate, so 5 and 0.05 mean the same.</param>
internal sealed record Discount(decimal? Percent = null, decimal? Amount = null) : Component
{
    public decimal? Fraction => Percent >= 1 ? Percent / 100 : Percent;
}

internal static class Products
{
    /// <summary>The version on offer on a date. Before the first version's date, that is the first.</summary>
    public static Product? Product(this Catalog catalogue, string code, LocalDate on)
    {
        var versions = catalogue.Part(static c => c.All<Product>().ToLookup(p => p.Code, StringComparer.OrdinalIgnoreCase))[code];
        return versions.LastOrDefault(p => !(p.From > on)) ?? versions.FirstOrDefault();
    }
}
