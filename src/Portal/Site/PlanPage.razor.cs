using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;

namespace Rep.Portal.Site;

public partial class PlanPage
{
    private Supply? supply;
    private List<PricedOffer> offers = [];
    private List<PricedUsage> usage = [];

    private protected override async Task Load()
    {
        if (!Running.Any())
            return;
        supply = Chosen(Running);
        usage = await OwnUsage.LastYear(Customer.Account, supply.EsiId);
        if (supply.Premise.Market == RetailMarket.Texas)
            offers = (await Shop.OffersIn(supply.Premise.Tdsp, Customer.Class)).Priced(usage);
    }

    private string Basis() =>
        usage switch
        {
            _ when offers.Count == 0 => Say("To change your plan, call us."),
            [] => Say("Each plan is priced on a typical month."),
            [{ IsScaled: true } month] => Say(
                "Each plan is priced on {0} kWh, which is a month at your daily use so far.",
                month.Kwh.Spelled()
            ),
            [_] => Say("Each plan is priced on your own last month."),
            _ => Say("Each plan is priced on your own last {0} months.", usage.Count),
        };

    private protected override async Task<string?> Post(string action)
    {
        var offer = offers.Find(o => o.Product.Code == Text("product") && o.Product.Code == Text("consent"))
            ?? throw new NotFound("such plan on offer");
        await AccountDesk.ChoosePlan(Actor, Customer.Account, supply!.EsiId, offer.Product.Code, Request);
        return Links.To("/my/confirmation", ("esiid", supply.EsiId.Text));
    }
}
