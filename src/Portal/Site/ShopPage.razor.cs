using Rep.Operations.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Site;

public partial class ShopPage
{
    private const int MaxShown = 20;

    private Location? place;
    private List<Location>? found;
    private List<PricedOffer> offers = [];

    private protected override async Task Load()
    {
        Ready = true;
        if (Given("address") is { } address)
            found = (await Locations.Find(address, Given("zip"))).FindAll(each => !each.IsRetired);
        place =
            found is [var only] ? only
            : EsiId.From(Given("esiid")) is { } esiid ? await Locations.Known(esiid)
            : null;
        if (place is not null)
            offers = (await Shop.OffersIn(place.Tdsp, place.Class, Buyer)).Priced(
                Given("kwh") is null ? [] : [new PricedUsage(Kwh())]
            );
    }

    private decimal Kwh() =>
        Typed(
            "kwh",
            form => form.Number("kwh") is > 0 and < 10_000_000 and var kwh ? kwh : throw new Refusal("kwh"),
            Say("Give a number, such as 1000.")
        );
}
