using System.Collections.Frozen;

namespace Rep.Domain.Catalogue;

/// <summary>What a code on a delivery invoice means, at one wires company or at all.</summary>
public sealed record ChargeCode(string Code, string Label) : Entry
{
    private static readonly FrozenDictionary<string, ChargeCode> Shipped = ErcotChargeCodes.All.ToFrozenDictionary(c =>
        c.Code
    );

    public string? Tdsp { get; init; }

    public bool Recurring { get; init; } = true;

    public bool Taxable { get; init; } = true;

    /// <summary>Whether customers pay it. Otherwise the retailer absorbs it.</summary>
    public bool PassOn { get; init; } = true;

    public bool Approved { get; init; } = true;

    /// <summary>Whether it is as the product ships it, and not as the retailer has set it up.</summary>
    public bool IsShipped => ReferenceEquals(Shipped.GetValueOrDefault(Code), this);

    public override string Key => KeyOf(Code, Tdsp);

    /// <summary>The approved meaning of a code at a wires company, or null.</summary>
    public static ChargeCode? Meaning(Catalog catalogue, string code, string tdsp) =>
        catalogue.Find<ChargeCode>(KeyOf(code, tdsp)) is { Approved: true } own ? own
        : catalogue.Find<ChargeCode>(KeyOf(code, null)) is { Approved: true } general ? general
        : Shipped.GetValueOrDefault(code);

    /// <summary>The whole table: what is shipped, what was set up, and what waits for approval.</summary>
    public static IEnumerable<ChargeCode> Table(Catalog catalogue) =>
        catalogue
            .All<ChargeCode>()
            .UnionBy(Shipped.Values, c => c.Key)
            .OrderBy(c => c.Approved)
            .ThenBy(c => c.Key, StringComparer.Ordinal);

    private static string KeyOf(string code, string? tdsp) => $"{code.ToUpperInvariant()}|{tdsp}";
}
