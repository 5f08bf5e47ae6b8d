namespace Rep.Domain.Catalogue;

/// <summary>The retailer whose book this is.</summary>
public sealed record Company : Entry
{
    public string Name { get; init; } = "";

    public string Duns { get; init; } = "";

    /// <summary>The certificate number from the regulator.</summary>
    public string Licence { get; init; } = "";

    /// <summary>What New York's papers give in place of <see cref="Licence"/>.</summary>
    public string? NewYorkLicence { get; init; }

    public string Phone { get; init; } = "";

    /// <summary>The 24-hour number for outages in Texas, for a wires company whose own is not known.</summary>
    public string? OutagePhone { get; init; }

    public string Email { get; init; } = "";

    public string Address { get; init; } = "";

    /// <summary>Where cheques go, such as a lockbox, if not to <see cref="Address"/>.</summary>
    public string? RemitTo { get; init; }

    public string? Website { get; init; }

    /// <summary>When the phone is answered.</summary>
    public string? Hours { get; init; }

    public override string Key => "";

    /// <summary>As it signs its papers in a market.</summary>
    public Company In(Market.MarketRules rules)
    {
        var licence = rules.LicenceOf(this);
        return licence == Licence ? this : this with { Licence = licence };
    }

    /// <summary>
    /// Whether a DUNS is ours.
    /// The four digits that may follow the nine name a branch, so they count only when both have them.
    /// </summary>
    public bool Is(string duns) =>
        Duns.Length == duns.Length ? Duns == duns : Duns.Length >= 9 && duns.Length >= 9 && Duns[..9] == duns[..9];
}
