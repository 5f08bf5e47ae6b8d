using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

public enum LineKind
{
    Energy,
    Tiers,
    TimeOfUse,
    Monthly,
    UsageBand,
    Demand,
    Export,
    Index,
    Discount,
    Delivery,
    Fee,
    Tax,
    Daily,
    FreeDays,
    Device,
    Credit,

    /// <summary>Export credit that goes into the service's bank, or comes out of it.</summary>
    Bank,
    PassThrough,
    Bandwidth,
}

/// <summary>One charge, credit or tax.</summary>
/// <param name="Exact">The amount before it is rounded.</param>
public sealed record Line(LineKind Kind, string Code, string Label, decimal? Quantity, decimal? Price, decimal Exact)
{
    public string? Unit { get; init; }

    /// <summary>What explains it, beyond quantity times price.</summary>
    public string? Why { get; init; }

    /// <summary>The version of the product that it comes from.</summary>
    public string? Product { get; init; }

    public Source? Source { get; init; }

    public bool OneOff { get; init; }

    public bool Taxable { get; init; } = true;

    /// <summary>For a credit of free days, which they are.</summary>
    public ImmutableArray<LocalDate> Days { get; init; } = [];

    /// <summary>Whether it is an export's credit that may pay only for energy.</summary>
    public bool IsBanked { get; init; }

    public decimal Exact
    {
        get;
        init => (field, Amount) = (value, Rounded(value));
    } = Exact;

    public Money Amount { get; private init; } = Rounded(Exact);

    public bool IsEnergy => Kind is LineKind.Energy or LineKind.Tiers or LineKind.TimeOfUse or LineKind.Index;

    /// <summary>An amount that is no quantity times a price.</summary>
    public static Line Lump(LineKind kind, string code, string label, decimal dollars, string why) =>
        new(kind, code, label, Quantity: null, Price: null, dollars) { Why = why };

    // A share of days, such as a third, is never exact. What should be half a cent must not fall short of it.
    private static Money Rounded(decimal exact) => Money.Round(exact.Scale > 15 ? Math.Round(exact, 15) : exact);
}
