using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Tests.Lives;

// Plans, taxes and own prices: each change is made in the model and in the book.
internal sealed partial class Life
{
    private const string HomeRollover = "HOME-MONTHLY";
    private const string BusinessRollover = "BUSINESS-MONTHLY";

    private readonly List<PlanVersion> plans = [];
    private readonly List<TaxVersion> taxes = [];
    private readonly PlainPricer pricer;
    private readonly bool hasIntervals;

    private string[] OnOffer =>
        isCommercial ? (hasIntervals ? ["BLOCK", "PASSING"] : ["FIXED", "PASSING"])
        : hasIntervals ? ["NIGHTS", "DAYS", "FIXED"]
        : ["FLEX", "HELD", "FIXED", "FIXED", "SOLAR", "BANK", "CAR"];

    private static Product ProductOf(PlanVersion plan)
    {
        List<Component> components =
        [
            plan switch
            {
                { BlockKw: > 0 } => new WholesaleIndex(PlainPricer.Adder)
                {
                    Blocks = [new("7x24", plan.BlockKw, plan.Price)],
                },
                { UpperTier: { } upper } => new Tiers([new Tier(plan.Price, 500), new Tier(upper)]),
                { FreeNight: { } night } => new TimeOfUse(
                    plan.Price,
                    [new Window(0, new(21, 0), new(6, 0)) { Days = [(PlanDay)night] }]
                ),
                _ => new Energy(plan.Price),
            },
            .. plan.Adders.Select((adder, i) => new Energy(adder) { Label = $"Adder {i}" }),
            new Monthly(plan.Monthly),
            new Discount(Percent: plan.DiscountPercent),
            new Daily(plan.Daily),
            new Monthly(plan.WithoutAutopay) { When = Condition.NoAutopay, Label = "Without autopay" },
        ];
        if (plan.ExportPrice is { } price)
            components.Add(
                new Export(price)
                {
                    UpToUsage = plan.ExportsUpToUsage,
                    Offsets = plan.BankLimit is null ? null : ExportOffsets.Energy,
                    BankLimit = plan.BankLimit is { } limit ? Money.Round(limit) : null,
                    BankPaidOut = plan.BankPaidOut,
                }
            );
        if (plan.PassesUplift)
            components.Add(new PassThrough(PassedCost.Uplift));
        if (plan.FreeDays > 0)
            components.Add(new FreeDays(plan.FreeDays));
        if (plan.CarPrice is { } carPrice)
            components.Add(new Device(carPrice));
        if (plan.SecondBillCredit > 0)
            components.Add(new BillCredit(plan.SecondBillCredit, OnBill: 2));

        return new Product(plan.Code, plan.Code, [.. components])
        {
            From = plan.From,
            TermMonths = plan.TermMonths == 0 ? null : plan.TermMonths,
            Variable = plan.KeepsSignedPrice ? false : null,
            EarlyTerminationFee = Money.Round(plan.TerminationFee),
            EarlyTerminationFeePerMonth = plan.FeePerMonthLeft > 0 ? Money.Round(plan.FeePerMonthLeft) : null,
            Delivery = plan.Bundled ? DeliveryTerms.Bundled : DeliveryTerms.PassThrough,
        };
    }

    private static Tax TaxOf(TaxVersion tax) =>
        new(tax.Area, tax.Code, tax.Code, tax.Rate, tax.AlsoOn is null ? [Tax.Charges] : [Tax.Charges, tax.AlsoOn])
        {
            From = tax.From,
            To = tax.To,
            Classes = tax.BusinessOnly ? [CustomerClass.SmallCommercial, CustomerClass.Commercial] : [],
        };

    private void SetUpTheCatalogue()
    {
        plans.AddRange(OnOffer.Union([HomeRollover, BusinessRollover]).Select(code => AnyVersion(code, null)));
        taxes.Add(new("city", "CITY", null, 0.01m, BusinessOnly: false));
        taxes.Add(new("city", "STATE", null, 0.0625m, BusinessOnly: true));
        taxes.Add(new("city", "GROSS", null, 0.01997m, BusinessOnly: false) { AlsoOn = "CITY" });
        taxes.Add(new("county", "NONE", null, 0, BusinessOnly: false));
        book.SetUp([
            .. plans.Select(ProductOf),
            .. taxes.Select(TaxOf),
            new Product("GREEN", "Green power", [new Energy(PlainPricer.GreenPrice)]) { AddOn = true },
            new Setting("monthToMonthProduct", HomeRollover),
            new Setting("smallCommercialMonthToMonthProduct", BusinessRollover),
            new Setting("commercialMonthToMonthProduct", BusinessRollover),
        ]);
    }

    private PlanVersion AnyVersion(string code, LocalDate? from) =>
        new(code, from, AnyPrice())
        {
            TermMonths = code == "FIXED" ? OneOf(3, 6, 12) : 0,
            TerminationFee = code == "FIXED" ? 150 : 0,
            BlockKw = code == "BLOCK" ? OneOf(1, 2.5m) : 0,
            PassesUplift = code == "PASSING",
            KeepsSignedPrice = code == "HELD",
            FreeNight = code == "NIGHTS" ? (IsoDayOfWeek)random.Next(1, 8) : null,
            FreeDays = code == "DAYS" ? 7 : 0,
            Daily = OneOf(0, 0, 0.33m),
            WithoutAutopay = OneOf(0, 0, 5),
            FeePerMonthLeft = code == "FIXED" ? OneOf(0, 20) : 0,
            SecondBillCredit = OneOf(0, 0, 50),
            CarPrice = code == "CAR" ? OneOf(0, 0.04m) : null,
            ExportsUpToUsage = code == "SOLAR" && OneIn(2),
            BankLimit = code == "BANK" ? OneOf(60, 400) : null,
            BankPaidOut = code == "BANK" && OneIn(2),
            ExportPrice = code is "SOLAR" or "BANK" ? AnyPrice() : null,
            UpperTier = code is not ("NIGHTS" or "DAYS" or "BLOCK") && OneIn(4) ? AnyPrice() : null,
            Adders = OneIn(3) ? [0.003m, 0.002m] : [],
            Monthly = OneOf(0, 4.95m, 9.95m),
            DiscountPercent = OneOf(0, 0, 5, 12.5m),
            Bundled = OneIn(4),
        };

    private decimal AnyPrice() => random.Next(50, 180) / 1000m;

    private LocalDate AnyDayNear() => Today.PlusDays(random.Next(-20, 40));

    // Never in the past: that would change what was signed.
    private void ChangeAPlan()
    {
        var version = AnyVersion(OneOf(plans).Code, Today.PlusDays(random.Next(1, 30)));
        plans.RemoveAll(plan => (plan.Code, plan.From) == (version.Code, version.From));
        plans.Add(version);
        Note($"new version: {version}");
        book.SetUp(ProductOf(version));
    }

    private void ChangeATax()
    {
        var old = OneOf(taxes);
        var version = OneIn(4)
            ? old with
            {
                To = LocalDate.Max(old.From ?? Today, Today).PlusDays(random.Next(1, 30)),
            }
            : old with
            {
                From = AnyDayNear(),
                To = null,
                Rate = random.Next(1, 80) / 1000m,
            };
        taxes.RemoveAll(tax => (tax.Area, tax.Code, tax.From) == (version.Area, version.Code, version.From));
        taxes.Add(version);
        Note($"tax changed: {version}");
        book.SetUp(TaxOf(version));
    }

    private void ChangePlans()
    {
        var meter = OneOf(meters);
        var from = Today.PlusDays(-random.Next(10));
        var agreement = new Agreement(OneOf(OnOffer), from, from);
        meter.Agreements.RemoveAll(each => each.From >= from);
        meter.Agreements.Add(agreement);
        Ask($"plan changed: {meter.Id} {agreement}", new ChangeProduct(EsiId.Parse(meter.Id), agreement.Plan, from));
    }

    private void AddGreenPower()
    {
        if (OneOf(meters) is not { GreenFrom: null } meter)
            return;
        meter.GreenFrom = Today.PlusDays(random.Next(20));
        Ask(
            $"add-on: {meter.Id} from {meter.GreenFrom}",
            new SetAddOn(new("GREEN", meter.GreenFrom.Value, null, EsiId.Parse(meter.Id)))
        );
    }

    private void AgreeAnOwnPrice()
    {
        // An index has no price for an own one to replace.
        if (OnOffer.Contains("BLOCK"))
            return;

        var meter = OneOf(meters);
        var from = AnyDayNear();
        var own = new OwnPrice(from, OneIn(2) ? null : from.PlusDays(random.Next(1, 90)), AnyPrice());
        meter.OwnPrices.RemoveAll(each => each.From == from);
        meter.OwnPrices.Add(own);
        Ask(
            $"own price: {meter.Id} {own}",
            new ChangePrice(EsiId.Parse(meter.Id), new PriceChange(from, own.To, own.Price, null))
        );
    }

    // The day of a rollover depends on when its notices went, so the model takes that from the book, and checks the
    // rest.
    private void FollowRollovers()
    {
        foreach (var meter in meters)
        {
            var latest = Customer.LatestAt(EsiId.Parse(meter.Id)).Contracts[^1];
            var known = meter.Agreements[^1];
            if (latest.From <= known.From)
                continue;

            var ends = known.From.PlusMonths(pricer.VersionOn(known.Plan, known.Signed).TermMonths);
            var notices = book.Rows<Domain.Collections.LetterRow>().Count(letter => letter.Letter.Facts.End == ends);
            Require(
                latest.Product == (meter.Business ? BusinessRollover : HomeRollover)
                    && latest.From >= ends
                    && notices >= 3,
                "A contract rolls to its class's plan, after its notices",
                $"{meter.Id} went to {latest} after {notices} notices"
            );
            meter.Agreements.Add(new Agreement(latest.Product, latest.From, latest.From));
            Note($"rolled over: {meter.Id}");
        }
    }
}
