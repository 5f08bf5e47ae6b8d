using Microsoft.AspNetCore.Components;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Turns;
using Rep.Grains.Interfaces;
using Rep.Operations.Customers;

namespace Rep.Portal.Site;

/// <summary>A page about the signed-in customer. It takes no account from the request.</summary>
public abstract class AccountPage : SitePage
{
    private protected Customer Customer { get; private set; } = null!;

    [Inject]
    private protected Outbox Outbox { get; set; } = null!;

    internal override ShownVersion Version => field ??= ShownVersion.Of(Customer.Account, Customer);

    private protected Actor Actor => Login!.Actor with { Saw = SentVersion };

    private protected IEnumerable<Supply> Running =>
        Customer
            .Supplies.Where(supply => supply.Service is { HasBegun: true, End: null })
            .OrderBy(supply => supply.EsiId.Text, StringComparer.Ordinal);

    /// <summary>Where Stripe sends the customer back to: this page, with the visit's id.</summary>
    private protected string CardReturn =>
        $"{Catalogue.Settings<ShopSettings>().SiteUrl?.TrimEnd('/') ?? $"{Http.Request.Scheme}://{Http.Request.Host}"}{Http.Request.Path}?visit={{CHECKOUT_SESSION_ID}}";

    internal override MarketRules? Market => Customer?.Rules;

    private protected override Language UsualLanguage => Customer.Contact!.Language;

    /// <summary>The service named in the request, if it is this customer's, or else their first.</summary>
    private protected Supply Chosen(IEnumerable<Supply> among) =>
        among.FirstOrDefault(supply => Given("esiid") is not { } named || supply.EsiId.Text == named)
        ?? throw new NotFound("such service on your account");

    /// <summary>Where to go after a change, so that the page says "Saved" only if something was.</summary>
    private protected static async Task<string> After(Task<ChangeResult> change, string page) =>
        Links.To(page, ("done", await change == ChangeResult.NothingToChange ? "unchanged" : "saved"));

    private protected async Task<string> Settled(string address)
    {
        await Outbox.SettleBriefly();
        return address;
    }

    private protected override async Task Identify() => Customer = await Grains.CustomerOf(Login!.Account);
}
