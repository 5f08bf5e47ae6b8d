using Microsoft.AspNetCore.Components;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Storage.Customers;

namespace Rep.Portal.Market;

public partial class NewOrderPage
{
    private const int MostShown = 20;
    private const string Score = "Credit score",
        Waiver = "Deposit waiver",
        Proof = "Proof of consent";

    private readonly Form search = new(
        Question.Required("Address", hint: "As the customer says it, or an ESI ID."),
        new Question("ZIP code")
    );
    private Form details = new();
    private Customer? customer;
    private List<Location>? found;
    private Location? place;
    private Premise? atUtility;
    private List<PricedOffer> offers = [];
    private decimal kwh;
    private string? product;
    private CreditDecision? credit;

    /// <summary>An account to add the service to.</summary>
    [SupplyParameterFromQuery]
    public string? Account { get; set; }

    private protected override Permission? Needs => Permission.PlaceOrders;

    private Contact Contact =>
        customer?.Contact
        ?? new Contact(details.Text("Name"))
        {
            Email = details.Optional("E-mail"),
            Phone = details.Optional("Phone"),
            Language = details.Word<Language>("Language"),
            Delivery = details.Has("E-mail") ? details.Word<DeliveryChannel>("Bills by") : DeliveryChannel.Print,
        };

    private Premise Premise => atUtility ?? new Premise(place!.Tdsp);

    private Address Address => place!.Address with { State = Premise.Rules.State };

    private string Unit => Premise.Commodity.Unit();

    private int? GivenScore => customer is null && details.Has(Score) ? details.Whole(Score) : null;

    private CreditWaiver? GivenWaiver =>
        customer is null && details.Has(Waiver) ? details.Word<CreditWaiver>(Waiver) : null;

    private protected override async Task Load()
    {
        if (customer?.Account != Account)
            (place, product) = (null, null);
        customer = Account is null ? null : await Grains.CustomerOf(new AccountNumber(Account));
    }

    private static string TermOf(Product plan) =>
        plan.TermMonths is > 0 and var months ? Show.Count(months, "month") : "Month to month";

    private string LabelOf(Product plan) =>
        Links.To("/shop/facts-label", ("product", plan.Code), ("tdsp", place!.Tdsp), ("class", place.Class.Word()));

    private Task Find() =>
        Submit(search, async () => found = await Locations.Find(search.Text("Address"), search.Optional("ZIP code")));

    private Task Describe() =>
        Prompt(
            "A premise that is not listed",
            "Use it",
            [Question.Required("ESI ID"), .. PlaceQuestions()],
            async form =>
            {
                var esiid = EsiId.From(form.Text("ESI ID"))
                    ?? throw new Refusal("ESI ID: it has 8 to 36 capitals and digits.");
                var tdsp = Ordering.UtilityOf(esiid)
                    ?? throw new Refusal("ESI ID: its first digits are no known TDSP's.");
                await Choose(await Locations.At(esiid) ?? TypedPlace(form, esiid, tdsp));
                return null;
            },
            "It is taken to be a home. Import the TDSP's ESI ID extract to serve a business, or use 'rep order'."
        );

    private Task DescribeAccount() =>
        Prompt(
            "A New York utility account",
            "Use it",
            [
                Question.Required("Utility", hint: "Its name, if it is a partner, or its DUNS number."),
                Question.Required("Account number"),
                Question.OneOf<Commodity>("Commodity"),
                Question.OneOf<BillModel>("Bill model"),
                new("Rate code") { Hint = "Only for rate-ready." },
                .. PlaceQuestions(),
            ],
            async form =>
            {
                var utility = form.Read("Utility", typed => AccountRow.Duns(Parties.DunsOf(typed, Catalogue)));
                var number = EsiId.From(form.Text("Account number"))
                    ?? throw new Refusal("Account number: it has only letters and digits.");
                var account = new UtilityAccount(
                    number.Text,
                    form.Word<Commodity>("Commodity"),
                    form.Word<BillModel>("Bill model")
                )
                {
                    RateCode = form.Optional("Rate code"),
                };
                await Choose(
                    TypedPlace(form, number, utility),
                    UtilityOrdering.PremiseAt(RetailMarket.NewYork, utility, account)
                );
                return null;
            }
        );

    private static Question[] PlaceQuestions() =>
        [
            Question.Required("Street"),
            Question.Required("City"),
            new("ZIP code") { IsRequired = true, Name = "zip" },
            new("County"),
        ];

    private Location TypedPlace(Form form, EsiId point, string utility) =>
        new(
            point.Text,
            form.Text("Street"),
            form.Text("City"),
            PostalAddress.Zip(form.Text("ZIP code")),
            form.Optional("County"),
            utility,
            "Active",
            null,
            false,
            "",
            Today
        );

    private async Task Choose(Location chosen, Premise? utility = null)
    {
        (place, atUtility) = (chosen, utility);
        await Price((await Shop.OffersIn(Premise, chosen.Class, new(SalesChannel.Staff))).Typical);
        Question[] newcomer =
        [
            Question.Required("Name"),
            new("Phone"),
            new("E-mail"),
            Question.OneOf("Bills by", DeliveryChannel.Print),
            Question.OneOf<Language>("Language"),
            new("Agent") { Hint = "The selling agent's id, if any." },
            new(Score) { Hint = "With none, the bureau is asked if one is set up." },
            Question.OneOf(
                Waiver,
                Enum.GetValues<CreditWaiver>()
                    .Select(waiver => (waiver.Word(), Show.Value(waiver)))
                    .Prepend(("", "None"))
            ),
        ];
        details = new Form([
            Question.OneOf(
                "Order",
                (customer is not null && utility is null) || chosen.Status == "De-Energized"
                    ? StartKind.MoveIn
                    : StartKind.Switch
            ),
            Question.OptionalDate("Date", hint: "A switch with none takes the next read."),
            .. customer is null ? newcomer : [],
            Question.OneOf("Consent by", ConsentMethod.Phone),
            Question.Required(Proof, hint: "The recording's or the signed form's number."),
            new("Someone there is on life support", false),
        ]);
    }

    private async Task Price(decimal monthly) =>
        (offers, kwh) = (
            (await Shop.OffersIn(Premise, place!.Class, new(SalesChannel.Staff))).Priced([new PricedUsage(monthly)]),
            monthly
        );

    private Task ChangeUsage() => Prompt("Usage to quote on", "Quote", [new($"{Unit} a month", kwh)], async form =>
        {
            await Price(
                form.Number($"{Unit} a month") is >= 0 and <= Rep.Operations.Billing.Quotes.MaxKwh and var monthly
                    ? monthly
                    : throw new Refusal($"{Unit} a month: it is from 0 to a billion.")
            );
            return null;
        });

    // The bureau's score goes into the form, so that sending the order does not ask for it again.
    private Task CheckCredit() => Submit(details, isWhole: false, step: async () =>
        {
            Actor.Need(Permission.PlaceOrders);
            var plans = await Shop.OffersIn(Premise, place!.Class, new(SalesChannel.Staff));
            credit = await CreditCheck.Decide(
                Contact,
                Address,
                place.Class,
                plans.Price(plans.Named(product!), []),
                GivenScore,
                GivenWaiver
            );
            details[Score].Text = $"{credit.Score}";
        });

    private Task Send() => Submit(details, async () =>
        {
            var signUp = new SignUp(
                details.Word<StartKind>("Order"),
                place!,
                product!,
                Contact,
                details.OptionalDate("Date"),
                new Consent(details.Word<ConsentMethod>("Consent by"), details.Text(Proof))
            )
            {
                Account = customer?.Account,
                Agent = customer is null ? details.Optional("Agent") : null,
                CreditScore = GivenScore,
                Waiver = GivenWaiver,
                AtUtility = atUtility,
                LifeSupport = details.Has("Someone there is on life support"),
            };
            var placed = await SignUps.Place(Actor, signUp, details.Request);
            await Outbox.SettleBriefly();
            Navigation.NavigateTo(Links.Customer(placed.Account)!);
        });
}
