using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;

namespace Rep.Portal.Site;

public partial class PlanPage
{
    private Supply? supply;
    private List<PricedOffer> offers = [];
    private List<PricedUsage> usage = [];
    private List<Product> addOns = [];

    private protected override async Task Load()
    {
        if (!Running.Any())
            return;
        supply = Chosen(Running);
        usage = await OwnUsage.LastYear(Customer.Account, supply.EsiId);
        var shop = await Shop.OffersIn(supply.Premise, Customer.ClassOf(supply), new(SalesChannel.Web, Given("promo")));
        offers = shop.Priced(usage);

        var held = Catalogue.ProductsOn(Today).Where(product => Held(product) is not null);
        addOns = [.. held.UnionBy(shop.AddOns, product => product.Code)];
    }

    /// <summary>The one that runs on past today, if there is one.</summary>
    private AddOn? Held(Product product) =>
        Customer.AddOns.FirstOrDefault(each =>
            each.Product == product.Code && each.IsOn(supply!) && !(each.To <= Today.PlusDays(1))
        );

    private async Task<string?> ChangeAddOn(bool isWanted)
    {
        var product = addOns.Find(each => each.Code == Text("product")) ?? throw new NotFound("such add-on");
        var held = Held(product);
        var tomorrow = Today.PlusDays(1);
        if (isWanted == held is null)
            await AccountDesk.SetAddOn(
                Actor,
                Customer.Account,
                held is null ? new(product.Code, tomorrow, null, supply!.EsiId) : held with { To = tomorrow },
                Request
            );
        return Links.To("/my/plan", ("esiid", supply!.EsiId.Text), ("done", "saved"));
    }

    private string Basis() =>
        usage switch
        {
            _ when offers.Count == 0 => Say("To change your plan, call us."),
            [] => Say("Each plan is priced on a typical month."),
            [{ IsScaled: true } month] => Say(
                "Each plan is priced on {0} {1}, which is a month at your daily use so far.",
                month.Kwh.Spelled(),
                Words.Units(supply!.Premise.Commodity)
            ),
            [_] => Say("Each plan is priced on your own last month."),
            _ => Say("Each plan is priced on your own last {0} months.", usage.Count),
        };

    private protected override async Task<string?> Post(string action)
    {
        if (action is "add" or "stop")
            return await ChangeAddOn(isWanted: action == "add");

        var offer = offers.Find(o => o.Product.Code == Text("product") && o.Product.Code == Text("consent"))
            ?? throw new NotFound("such plan on offer");
        await AccountDesk.ChoosePlan(Actor, Customer.Account, supply!.EsiId, offer.Product.Code, Request);
        return Links.To("/my/confirmation", ("esiid", supply.EsiId.Text));
    }
}
