using System.Text.Json.Serialization;

namespace Rep.Domain.Catalogue;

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
[JsonDerivedType(typeof(Daily), "daily")]
[JsonDerivedType(typeof(FreeDays), "free-days")]
[JsonDerivedType(typeof(Device), "device")]
[JsonDerivedType(typeof(BillCredit), "credit")]
[JsonDerivedType(typeof(PassThrough), "pass-through")]
public abstract record Component
{
    public string? Label { get; init; }
}

public sealed record Energy([property: TypedAs(Quantity.Price)] decimal Price) : Component;

public sealed record Tiers(ImmutableArray<Tier> Blocks) : Component;

public sealed record Tier([property: TypedAs(Quantity.Price)] decimal Price, decimal? UpTo = null);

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

    public ImmutableArray<PlanDay> Days { get; init; } = [];

    [OmitWhenFalse]
    public bool ExceptHolidays { get; init; }

    public ImmutableArray<int> Months { get; init; } = [];

    public bool FreeDelivery { get; init; }

    /// <summary>The part of usage that a quote assumes to fall in it.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal? Share { get; init; }

    /// <summary>A window belongs to the day on which it opens: Friday night runs into Saturday morning.</summary>
    /// <param name="holidays">The product's. Null for NERC's.</param>
    public bool Holds(LocalDateTime start, LocalDate[]? holidays = null)
    {
        var time = start.TimeOfDay;
        if (From < To)
            return time >= From && time < To && OpensOn(start.Date, holidays);
        if (time >= From)
            return OpensOn(start.Date, holidays);
        return time < To && OpensOn(start.Date.PlusDays(-1), holidays);
    }

    private bool OpensOn(LocalDate day, LocalDate[]? holidays)
    {
        var isHoliday = holidays?.Contains(day) ?? Wholesale.Block.IsHoliday(day);
        var isItsDay =
            Days.IsEmpty || Days.Contains((PlanDay)day.DayOfWeek) || (isHoliday && Days.Contains(PlanDay.Holiday));
        return isItsDay && !(isHoliday && ExceptHolidays) && (Months.IsEmpty || Months.Contains(day.Month));
    }
}

/// <summary>Numbered as <see cref="IsoDayOfWeek"/> is.</summary>
public enum PlanDay
{
    Monday = 1,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
    Holiday,
}

public enum Condition
{
    Autopay,
    NoAutopay,
    Paperless,
}

public sealed record Monthly(decimal Amount) : Component
{
    public Condition? When { get; init; }
}

public sealed record Daily(decimal Amount) : Component;

/// <summary>Credits the days of highest use, at the price of the product's first <see cref="Energy"/>.</summary>
public sealed record FreeDays(int Count) : Component
{
    public FreeDaysPer Per { get; init; }

    public bool FreeDelivery { get; init; }

    /// <summary>The part of usage that a quote assumes to fall on them.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal? Share { get; init; }
}

public enum FreeDaysPer
{
    Period,

    /// <summary>Sunday to Saturday.</summary>
    Week,
}

/// <summary>What a car or other device reports of the meter's kWh is priced apart from the rest.</summary>
public sealed record Device([property: TypedAs(Quantity.Price)] decimal Price) : Component
{
    public bool FreeDelivery { get; init; }

    /// <summary>In 30 days, for a quote.</summary>
    public decimal? AssumedKwh { get; init; }
}

/// <summary>Given once, on one bill of a contract.</summary>
public sealed record BillCredit(decimal Amount, int OnBill) : Component;

/// <param name="From">Included.</param>
/// <param name="Below">Excluded.</param>
public sealed record UsageBand(decimal Amount, decimal? From = null, decimal? Below = null, bool FullPeriodOnly = false)
    : Component
{
    /// <summary>Whether its amount and limits shrink with a period of under 30 days.</summary>
    [OmitWhenFalse]
    public bool Prorated { get; init; }
}

public sealed record Demand(decimal Price) : Component;

/// <summary>Buys back what is sent to the grid, at a price or at the market's.</summary>
public sealed record Export([property: TypedAs(Quantity.Price)] decimal? Price = null) : Component
{
    public PriceMarket? Market { get; init; }

    [TypedAs(Quantity.Adder)]
    public decimal? Floor { get; init; }

    [TypedAs(Quantity.Price)]
    public decimal? Cap { get; init; }

    /// <summary>Whether only as many kWh earn as were used.</summary>
    [OmitWhenFalse]
    public bool UpToUsage { get; init; }

    /// <summary>Null for <see cref="ExportOffsets.Bill"/>.</summary>
    public ExportOffsets? Offsets { get; init; }

    public Money? BankLimit { get; init; }

    public int? BankExpiresMonths { get; init; }

    /// <summary>Whether the final bill pays what is left in the bank. Otherwise that lapses.</summary>
    [OmitWhenFalse]
    public bool BankPaidOut { get; init; }

    /// <summary>In 30 days, for a quote.</summary>
    public decimal? AssumedKwh { get; init; }

    public bool IsBanked => Offsets == ExportOffsets.Energy;
}

public enum ExportOffsets
{
    Bill,

    /// <summary>Only the bill's energy charges. The rest goes in the service's bank.</summary>
    Energy,
}

public enum PriceMarket
{
    RealTime,
    DayAhead,
}

/// <param name="Market">
/// With none, the real-time price where we have it for the whole period, and otherwise the day-ahead price.
/// </param>
public sealed record WholesaleIndex([property: TypedAs(Quantity.Adder)] decimal Adder, PriceMarket? Market = null)
    : Component
{
    /// <summary>Each meter on the product buys these, and the rest of its load at the index.</summary>
    public ImmutableArray<FixedBlock> Blocks { get; init; } = [];
}

/// <param name="Block">Its hours, as for a purchase.</param>
public sealed record FixedBlock(string Block, decimal Kw, [property: TypedAs(Quantity.Price)] decimal Price);

public enum PassedCost
{
    Losses,
    Ancillary,

    /// <summary>With ERCOT's fee.</summary>
    Uplift,
}

/// <summary>Charges each kWh what the book itself has paid.</summary>
public sealed record PassThrough(PassedCost Cost) : Component;

/// <param name="Percent">Of the energy charges: 5 is 5%.</param>
public sealed record Discount([property: TypedAs(Quantity.Percent)] decimal? Percent = null, decimal? Amount = null)
    : Component
{
    /// <summary>The same as a fraction: 0.005 is half a percent.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal? Rate { get; init; }

    public Condition? When { get; init; }

    public decimal? Fraction => Rate ?? (Percent / 100);

    /// <summary>A percent below 1 is kept as a rate, which reads back with one meaning.</summary>
    public Discount Unambiguous() =>
        Percent is > 0 and < 1 && Rate is null ? this with { Percent = null, Rate = Fraction } : this;
}
