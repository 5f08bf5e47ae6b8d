using Rep.Domain.Catalogue;

namespace Rep.Domain.Market;

/// <summary>An operator's correction to one of the market's codes, as it stands in a REF segment.</summary>
public sealed record MarketCode(string Code) : Entry
{
    /// <summary>Shown where a partner gives the code with no text.</summary>
    public string? Meaning { get; init; }

    /// <summary>What to send in its place.</summary>
    public string? SendAs { get; init; }

    /// <summary>REF01 of the segments in which it is replaced.</summary>
    public string? Qualifier { get; init; }

    /// <summary>The DUNS of the one partner that wants the replacement.</summary>
    public string? Partner { get; init; }

    public override string Key => $"{Code}/{Qualifier}/{Partner}";
}
