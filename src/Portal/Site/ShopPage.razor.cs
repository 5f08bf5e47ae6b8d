using Rep.Domain.Care;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Site;

public partial class ShopPage
{
    private const int MaxShown = 20;

    private Location? place;
    private List<Location>? found;
    private List<PricedOffer> offers = [];
    private List<Supply> movable = [];

    internal override MarketRules Market => MarketRules.All.First(market => !market.HasUtilityAccounts);

    private protected override async Task Load()
    {
        Ready = true;
        var customer = Login is null ? null : await Grains.CustomerOf(Login.Account);
        if (customer is { Rules.HasUtilityAccounts: true })
        {
            Go("/shop/utility");
            return;
        }

        if (Given("address") is { } address)
            found = (await Locations.Find(address, Given("zip"))).FindAll(each => !each.IsRetired);
        place =
            found is [var only] ? only
            : EsiId.From(Given("esiid")) is { } esiid ? await Locations.Known(esiid)
            : null;
        if (place is null)
            return;

        var sold = await Shop.OffersIn(place.Tdsp, place.Class, Buyer);
        offers = sold.Priced(Given("kwh") is null ? [] : [new PricedUsage(Quantity("kwh"))]);
        if (customer is not null)
            movable = Movable(customer, place);
    }

    /// <summary>The signed-in customer's services whose plans can come with them to this place.</summary>
    private List<Supply> Movable(Customer customer, Location to) =>
        [
            .. customer
                .Supplies.Where(supply =>
                    supply.EsiId.Text != to.Esiid
                    && !(supply.Service?.End < Today.PlusMonths(-1))
                    && MoveContract.Movable(customer, supply, new(to.Tdsp), to.Class, Today, Catalogue) is not null
                )
                .Take(MaxShown),
        ];
}
