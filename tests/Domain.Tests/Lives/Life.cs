using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;

namespace Rep.Tests.Lives;

internal enum Payer
{
    /// <summary>Pays what each bill, and a plan's agreement, asks for, on the last day.</summary>
    ByTheBill,
    Autopay,

    /// <summary>Pays any amount on any day, or nothing, and some of it bounces.</summary>
    Erratic,
}

/// <summary>
/// One account's life: a seeded mix of all that can happen to it, with the rules checked after each step.
/// </summary>
internal sealed partial class Life
{
    private const string Account = "A";
    private const string Utility = "1039940674000";
    private const int Steps = 45;

    private readonly Random random;
    private readonly MemoryBook book;
    private readonly List<Meter> meters = [];
    private readonly Payer payer;

    /// <summary>Null in Texas.</summary>
    private readonly BillModel? billModel;

    private readonly bool isCommercial;
    private int serial;

    public Life(int seed)
    {
        random = new Random(seed);
        book = new MemoryBook(new LocalDate(2026, 1, 1).PlusDays(random.Next(365)));
        pricer = new PlainPricer(plans, taxes);
        payer = OneOf(Payer.ByTheBill, Payer.ByTheBill, Payer.Autopay, Payer.Erratic, Payer.Erratic, Payer.Erratic);
        pricer.IsAutopay = payer == Payer.Autopay;
        billModel = OneIn(6) ? OneOf(BillModel.Dual, BillModel.BillReady, BillModel.RateReady) : null;
        hasIntervals = billModel is null && OneIn(12);
        isCommercial = billModel is null && seed % 5 == 0;
    }

    /// <summary>What happened, in words.</summary>
    public List<string> Story { get; } = [];

    /// <summary>The kinds of thing that happened, to show that a run of lives reached them.</summary>
    public HashSet<string> Reached { get; } = [];

    private LocalDate Today => book.Today;

    private Customer Customer => book.State<Customer>(Account);

    /// <exception cref="BrokenRule">The first rule that did not hold.</exception>
    public void Live()
    {
        SetUpTheCatalogue();
        OpenTheAccount();
        (int Weight, Action Happen)[] events =
        [
            (22, () => Pass(random.Next(1, 20))),
            (2, ChangeAPlan),
            (2, ChangeATax),
            (1, ChangePlans),
            (1, AddGreenPower),
            (2, AgreeAnOwnPrice),
            (5, CorrectARead),
            (2, CancelARead),
            (3, ReplaceACancelledRead),
            (4, RebillUnchanged),
            (1, MoveOut),
            (7, PayAnything),
            (1, BounceAPayment),
            (3, StartAPlan),
            (2, SwitchLevelPay),
            (1, AskForADeposit),
            (2, OpenOrCloseADispute),
            (2, Protect),
            (1, Adjust),
            (1, Refund),
            (3, SolveWorkItems),
            (isCommercial ? 2 : 0, EnterACertificate),
            (isCommercial ? 5 : 0, ReleaseToTheBroker),
        ];
        var weighted = events.SelectMany(each => Enumerable.Repeat(each.Happen, each.Weight)).ToArray();
        Pass(random.Next(25, 40));
        for (var step = 0; step < Steps; step++)
        {
            OneOf(weighted)();
            Observe();
            if (OneIn(10))
                book.Reload<Customer>(Account);
        }

        Pass(45);
        NoMoneyIsStranded();
    }

    private void OpenTheAccount()
    {
        var count = OneOf(1, 1, 2, 3);
        var opening = new OpenAccount(new Contact("Pat Sample"), null)
        {
            OneBill = OneIn(2),
            DunningLevel = random.Next(1, 5),
        };
        book.Tell(Account, opening);
        Note($"opened: {payer}, {count} meters, {billModel}, one bill {opening.OneBill}, level {opening.DunningLevel}");
        for (var i = 0; i < count; i++)
            AddAMeter(new Meter($"1044372000000000{i}") { CarKwh = random.Next(2) });
        if (isCommercial)
            SignWithABroker();
        if (payer == Payer.Autopay)
            book.Ask(Account, new Domain.Payments.SavePayMethod(new("card", "Visa", "token"), Autopay: true));
    }

    private void AddAMeter(Meter meter)
    {
        var start = Today.PlusDays(-OneOf(0, 0, random.Next(20)));
        meter.TaxArea = OneIn(15) ? null : OneOf("city", "county");
        meter.Business = OneIn(3) || isCommercial;
        meter.Exemptions = OneIn(4) && meter.TaxArea == "city" ? ["CITY"] : [];
        meter.ReadTo = start;
        meter.Agreements.Add(new Agreement(OneOf(OnOffer), start, start));
        meters.Add(meter);
        foreach (var year in new[] { start, start.PlusDays(400), start.PlusDays(800) })
            book.Write(
                DeviceUsage.Of(
                    EsiId.Parse(meter.Id),
                    null,
                    year.AtMidnight(),
                    year.PlusDays(400).AtMidnight(),
                    meter.CarKwh * 400
                )
            );

        var premise = new Premise(Utility)
        {
            Address = new Address("1 Elm St", "Dallas", "TX", "75201", "Dallas"),
            LoadZone = "NORTH",
            Market = billModel is null ? RetailMarket.Texas : RetailMarket.NewYork,
            UtilityAccount = billModel is { } model ? new UtilityAccount(meter.Id, Commodity.Electric, model) : null,
        };
        var terms = new Terms(new Contract(meter.Agreements[0].Plan, start, start), meter.TaxArea)
        {
            Class = ClassOf(meter),
            TaxExemptions = [.. meter.Exemptions],
        };
        book.Tell(meter.Id, new ServiceLoaded(new(Account), start, null, premise, terms));
    }

    private CustomerClass ClassOf(Meter meter) =>
        isCommercial ? CustomerClass.Commercial
        : meter.Business ? CustomerClass.SmallCommercial
        : CustomerClass.Residential;

    private void Pass(int days)
    {
        for (var i = 0; i < days; i++)
        {
            var before = Customer;
            book.NextNight();
            AutopayDrawsWhatIsDue(before);
            Observe();
            ReadTheMeters();
            PayWhatIsAsked();
        }
    }

    /// <summary>Plays the post, the market and the bank on what the book has written, and checks the rules.</summary>
    private void Observe()
    {
        if (seen == book.Written.Count && Customer.Debts.IsEmpty)
            return;

        while (seen < book.Written.Count)
        {
            FollowRollovers();
            var rows = book.Written[seen..];
            seen = book.Written.Count;
            foreach (var row in rows.OrderBy(row => row is not BillCancelled))
                Check(row);
            rows.ForEach(PlayTheWorld);
        }

        EveryoneAgreesOnWhatIsDue();
        TheLedgerAgreesWithTheAccount();
    }

    private void Note(string what)
    {
        Story.Add($"{Today.Iso()} {what}");
        Reached.Add(what.Split(':')[0]);
    }

    private void Ask(string what, Message<Customer> command)
    {
        var refusal = book.Ask(Account, command);
        Note(refusal is null ? what : $"refused: {what}. {refusal}");
    }

    private bool OneIn(int times) => random.Next(times) == 0;

    private T OneOf<T>(params IReadOnlyList<T> choices) =>
        choices.Count == 0 ? default : choices[random.Next(choices.Count)];

    private Money Dollars(int most) => new(random.Next(1, most * 100));
}
