using Rep.Domain.Market;

namespace Rep.Domain.Collections;

/// <summary>A county of a state that we serve.</summary>
/// <param name="Fips">Its federal number within the state.</param>
public sealed record County(string Name, string State, int Fips)
{
    /// <summary>The National Weather Service's name for it, such as TXC201.</summary>
    public string Zone => $"{State}C{Fips:000}";

    /// <summary>"Fort Bend County" and "FORT BEND" are one place.</summary>
    public static string KeyOf(string name)
    {
        var letters = Words.Letters(name);
        return letters.EndsWith("COUNTY", StringComparison.Ordinal) ? letters[..^6] : letters;
    }

    /// <summary>A hold on a misspelt county would protect nobody, so any other name is refused.</summary>
    public static County Named(string name)
    {
        foreach (var market in MarketRules.All)
        {
            if (market.FindCounty(name) is { } county)
                return county;
        }

        var states = string.Join(" or ", MarketRules.All.Select(market => market.Name));
        throw new Refusal($"'{name.Trim()}' is not a county of {states}.");
    }

    /// <param name="names">
    /// Parted by commas, in the order of their FIPS codes, which are the odd numbers from 1.
    /// </param>
    public static Dictionary<string, County> Numbered(string state, string names) =>
        names
            .Split(',', StringSplitOptions.TrimEntries)
            .Select((name, index) => new County(name, state, (2 * index) + 1))
            .ToDictionary(county => KeyOf(county.Name));
}
