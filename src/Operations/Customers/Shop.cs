using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Market;

namespace Rep.Operations.Customers;

public sealed class Shop(CatalogueStore catalogues, BookClock clock)
{
    public Task<Offers> OffersIn(string tdsp, CustomerClass customerClass, Buyer? buyer = null) =>
        OffersIn(new Premise(tdsp), customerClass, buyer);

    public async Task<Offers> OffersIn(Premise premise, CustomerClass customerClass, Buyer? buyer = null)
    {
        var catalogue = await catalogues.Current();
        return new(catalogue, catalogue.DateAt(clock.Now), premise, customerClass, buyer);
    }

    /// <summary>The utilities at which a household can buy something from us, once for each commodity.</summary>
    public static IEnumerable<(Premise Place, string Name)> Utilities(
        Catalog catalogue,
        LocalDate today,
        Buyer buyer
    ) =>
        from partner in catalogue.All<TradingPartner>()
        where partner is { Name: not null, Market: { } market } && MarketRules.Of(market).HasUtilityAccounts
        from commodity in Enum.GetValues<Commodity>()
        let place = UtilityOrdering.PremiseAt(partner.Market, partner.Duns, new("", commodity, BillModel.Dual))!
        where new Offers(catalogue, today, place, CustomerClass.Residential, buyer).Products.Any()
        orderby partner.Name, commodity
        select (place, partner.Name!);
}
