using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>
/// Which market each partner's transactions belong to: as it is set up, or as the accounts that name it have it.
/// </summary>
internal sealed class PartnerMarkets
{
    private readonly Dictionary<string, string> byDuns = [];

    public static async Task<PartnerMarkets> Load(Reader reader, Catalog catalogue)
    {
        var markets = new PartnerMarkets();
        foreach (var duns in Tdsp.All.Select(tdsp => tdsp.Duns).Append(Ercot.Duns))
            markets.Add(duns, RetailMarket.Texas);

        var utilities = await reader.MarketsOfUtilities();
        foreach (var (duns, market) in utilities)
            markets.Add(duns, market);
        foreach (var partner in catalogue.All<TradingPartner>().Where(each => each.Market is not null))
            markets.Add(partner.Duns, partner.Market!.Value);
        return markets;
    }

    public string? Of(string duns) => byDuns.GetValueOrDefault(UtilityAccount.UtilityOf(duns));

    private void Add(string duns, RetailMarket market) => byDuns[UtilityAccount.UtilityOf(duns)] = market.Word();
}
