using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;
using Rep.Storage.Customers;

namespace Rep.Portal.Site;

public partial class JoinPage
{
    private Location place = null!;
    private PricedOffer offer = null!;

    private int RescissionDays => Catalogue.Settings<MarketSettings>().RescissionDays;

    private protected override async Task Load()
    {
        if (Given("esiid") is null || Given("product") is null)
            throw Wrong("product", Say("First find your address and choose a plan."));
        place = await Locations.Known(EsiId.Parse(Text("esiid")));
        var offers = await Shop.OffersIn(place.Tdsp, place.Class, Buyer);
        offer = offers.Price(offers.Named(Text("product")), []);
    }

    private protected override async Task<string?> Post(string action)
    {
        _ = Given("consent") ?? throw Wrong("consent", Say("We need your agreement to place the order."));
        if (offer.Product.Prepaid is not null && Given("prepaid") is null)
            throw Wrong("prepaid", Say("We need your agreement to place the order."));
        var password = Login is null ? Logins.Checked(Password()) : "";
        var contact = Login is not null
            ? (await Grains.CustomerOf(Login.Account)).Contact!
            : new Contact(Text("name"))
            {
                Email = Text("email"),
                Phone = Text("phone"),
                Language = Language,
                Delivery = Given("paperless") is null ? DeliveryChannel.Print : DeliveryChannel.Email,
            };
        var consent = new Consent(
            ConsentMethod.Web,
            $"Ticked \"I agree\" to {offer.Product.Version}{(offer.Product.Prepaid is null ? "" : " and to the prepaid acknowledgement")}, in {Language}, from {Http.Connection.RemoteIpAddress}"
        );
        var signUp = new SignUp(
            Given("kind") == "move-in" ? StartKind.MoveIn : StartKind.Switch,
            place,
            offer.Product.Code,
            contact,
            Given("date") is null ? null : Date("date"),
            consent
        )
        {
            Account = Login?.Account,
            Buyer = Buyer,

            // An old link must not cost us the customer, so an agent who is not active is simply not credited.
            Agent = Referrer is { } id && await AgentDesk.Find(id) is { Status: AgentStatus.Active } ? id : null,
            Waiver = Given("senior") is null ? null : CreditWaiver.Senior,
            LifeSupport = Given("lifeSupport") is not null,
        };
        if (
            !await TryCounter.Take(
                $"sign-up/{Http.Connection.RemoteIpAddress}",
                Catalogue.Settings<ShopSettings>().SignUpsAnHour,
                Duration.FromHours(1)
            )
        )
            throw Wrong(
                "consent",
                Say("Too many orders have come from your connection. Call us, or try again in an hour.")
            );

        var placed = await SignUps.Place(
            Login is not null
                ? Login.Actor
                : new Actor("customer site", new HashSet<Permission> { Permission.PlaceOrders }),
            signUp,
            Request
        );
        if (Login is null && await Logins.SetFirstPassword(placed.Account, password) is { } login)
            await Sessions.Begin(Http, login);
        ForgetReferrer();
        return Links.To("/my/confirmation", ("order", placed.Reference));
    }
}
