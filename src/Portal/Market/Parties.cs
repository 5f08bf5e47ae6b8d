using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Operations.Market;

namespace Rep.Portal.Market;

/// <summary>Those we exchange files with, for a person to choose by name.</summary>
internal static class Parties
{
    public static IEnumerable<(string Duns, string Name)> Of(Catalog catalogue) =>
        Tdsp
            .All.Select(tdsp => tdsp.Duns)
            .Concat(catalogue.All<TradingPartner>().Select(partner => partner.Duns))
            .Append(Rep.Domain.Market.Ercot.Duns)
            .Distinct()
            .Select(duns => (duns, Name: Partners.NameOf(duns, catalogue)))
            .OrderBy(party => party.Name, StringComparer.OrdinalIgnoreCase);

    /// <param name="typed">A name, or already a DUNS number.</param>
    public static string DunsOf(string typed, Catalog catalogue) =>
        Of(catalogue).FirstOrDefault(party => Words.Letters(party.Name) == Words.Letters(typed)).Duns ?? typed;
}
