using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Commercial;
using Rep.Operations.Imports;
using Rep.Operations.Work;
using Rep.Tests.Billing;

namespace Rep.Tests.Commercial;

public class An_offer
{
    private const string Header = "esiid,zip,class,loadZone,loadProfile,lossCode,yearlyKwh";
    private static readonly InputFile Signed = Trade.File("%PDF signed");
    private static readonly OfferTerms Terms = new(
        "A Chain",
        "PLAN",
        TestBook.Date("2026-04-01"),
        12,
        "Jo Owner, 2026-03-05"
    )
    {
        Broker = "BR1",
        Mils = 3,
        DueDays = 30,
        Phone = "2145550100",
    };

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task goes_from_history_to_a_bill_at_its_price_and_holds_only_its_bad_meters(Engine engine)
    {
        await using var book = await Start(engine);
        var offer = await Request(
            book,
            Terms,
            Row(1),
            Row(2, 36_500),
            "1044372001,75201",
            Row(2, 500),
            $"{Trade.Point(5)},,commercial,,,,900"
        );
        await book.Import(
            Wires.History([
                .. Enumerable
                    .Range(0, 12)
                    .Select(TestBook.Date("2025-03-01").PlusMonths)
                    .Select(month =>
                        (month.Iso(), month.PlusMonths(1).Iso(), 200m * month.PlusMonths(1).DaysSince(month))
                    ),
            ])
        );
        await book.SkipTo("2026-03-07");

        Assert.Equal(
            ["offered 0.07226 50.00 12.50 0.00 0.76 6.00"],
            await book.Rows("offers", "status", "price", "energy", "losses", "ancillary", "fees", "margin")
        );
        Assert.Equal(
            [
                "priced 73000 ",
                "priced 36500 ",
                "held  An ESI ID of ONCOR has 17 digits, and this has 10.",
                "held  It is already in the list, as meter 2.",
                "held  The market wants its ZIP code.",
            ],
            await book.Rows("offer-meters", "stage", "yearlyKwh", "problem")
        );

        Assert.True(await book.Book.Get<OfferContracts>().Accept(Actor.Operator, offer.Id, Signed));
        Assert.False(await book.Book.Get<OfferContracts>().Accept(Actor.Operator, offer.Id, Signed));
        Assert.Equal(
            ["switch 2026-04-01", "switch 2026-04-01"],
            (await book.Rows("orders", "kind", "effective")).Where(order =>
                order.StartsWith("switch", StringComparison.Ordinal)
            )
        );

        await Begin(book, "2026-04-01");
        await book.SkipTo("2026-05-04");
        await book.Import(
            Trade.Spot("2026-04-01", "2026-04-30", 40),
            Trade.Read(1, "2026-04-01", "2026-05-01", 6000),
            Trade.Read(2, "2026-04-01", "2026-05-01", 4000)
        );

        // Power cost $10 a MWh less than the curve said, on 1.25 MWh. No statement has brought ERCOT's fee yet.
        Assert.Equal(["C1001 2026-06-03 802.60"], await book.Rows("bills", "account", "due", "total"));
        Assert.Equal(
            ["Q1001 6.00 19.26", "Q1001 6.00 19.26"],
            await book.Rows("contract-margins", "offer", "sold", "real")
        );
        Assert.Equal(
            "%PDF signed"u8.ToArray(),
            (await book.Book.Get<OfferDesk>().Document(Actor.Operator, offer.Id, OfferPaper.Signed)).Content
        );
        Assert.Empty(await book.Rows("letters", "kind"));
        await book.Verify();
    }

    [Fact]
    public async Task is_priced_by_the_months_and_hours_in_which_its_meter_uses_power()
    {
        await using var book = await Start();
        await book.Import(
            "date,zone,block,month,price\n2026-03-06,north,7x24,Jul-26,50\n2026-03-06,north,5x16,Jul-26,90\n2026-03-06,north,2x16,Jul-26,90\n2026-03-06,north,7x8,Jul-26,90\n"
        );
        var offer = await Request(book, Terms with { Months = 6 }, Row(1));
        await book.Import(
            Wires.History(
                ("2025-04-01", "2025-07-01", 0),
                ("2025-07-01", "2025-08-01", 9000),
                ("2025-08-01", "2025-09-01", 3000),
                ("2025-09-01", "2025-10-01", 0)
            )
        );

        var priced = await book.Book.Get<OfferPricing>().Price(Actor.Operator, offer.Id);

        Assert.Equal(80, priced.Price.Cost.Energy);
    }

    [Fact]
    public async Task is_accepted_only_as_it_was_last_priced_and_in_time()
    {
        await using var book = await Start();
        var pricing = book.Book.Get<OfferPricing>();
        var contracts = book.Book.Get<OfferContracts>();
        var offer = await Request(book, Terms, Row(1, 1000));
        async Task Refused(string why, int? version = null) =>
            Assert.Contains(
                why,
                (
                    await Assert.ThrowsAsync<Refusal>(() => contracts.Accept(Actor.Operator, offer.Id, Signed, version))
                ).Message
            );

        await Refused("has no price");
        var first = await pricing.Price(Actor.Operator, offer.Id);
        await pricing.Price(Actor.Operator, offer.Id, margin: 9);
        await Refused("has been priced again", first.Version);
        await book.SkipTo("2026-03-16");
        await Refused("expired on 2026-03-09");

        Assert.Null((await pricing.Price(Actor.Operator, offer.Id)).Price);
        Assert.Contains("too old to price on", (await book.Rows("offer-meters", "problem")).Single());
        Assert.Empty(await book.Rows("orders", "kind"));
    }

    [Fact]
    public async Task asks_for_no_history_without_authority()
    {
        await using var book = await Start();

        var refusal = await Assert.ThrowsAsync<FieldRefusal>(() =>
            Request(book, Terms with { Authority = null }, Row(1))
        );

        Assert.Contains("letter of authority", refusal.Message);
        Assert.Empty(await book.Rows("orders", "kind"));
    }

    [Fact]
    public async Task that_starts_far_ahead_places_its_orders_in_time_and_keeps_its_meters_from_another()
    {
        await using var book = await Start();
        var late = Terms with { Start = TestBook.Date("2026-09-01") };
        await Accept(book, await Request(book, late, Row(1, 1000)));
        var rival = await Request(
            book,
            late with
            {
                Name = "The same chain",
                Broker = "BR2",
            },
            Row(1, 1000),
            Row(2, 1000)
        );
        await Accept(book, rival);
        Assert.Equal(
            ["awaiting-order ", "held It is on offer Q1001, which has been accepted.", "awaiting-order "],
            await book.Rows("offer-meters", "stage", "problem")
        );

        await book.SkipTo("2026-06-02");
        Assert.Empty(await book.Rows("orders", "kind"));
        await book.SkipTo("2026-06-03", "2026-06-04");

        Assert.Equal(
            ["C1001 2026-09-01", "C1002 2026-09-01"],
            (await book.Rows("orders", "account", "effective")).Order()
        );
    }

    [Fact]
    public async Task renews_a_contract_from_its_end_with_no_order()
    {
        await using var book = await Start();
        await book.Import(
            Trade.Account(1),
            Trade.Contracts("start,end,price,broker,mils", "2026-01-01,2026-05-01,0.09,BR1,2"),
            Trade.Read(1, "2026-01-01", "2026-02-01", 3100)
        );
        var renewals = book.Book.Get<Renewals>();
        var ending = (await renewals.Of("BR1")).Single();

        await Accept(
            book,
            await book
                .Book.Get<OfferDesk>()
                .Request(
                    Actor.Operator,
                    Terms with
                    {
                        Authority = null,
                    },
                    await renewals.MetersOf(ending),
                    "A",
                    "renewal"
                )
        );

        Assert.Equal(
            ["2026-01-01 2026-05-01 0.09 true", "2026-05-01 2027-04-01 0.07226 false"],
            await book.Rows("renewals", "start", "end", "price", "isRenewed")
        );
        Assert.Empty(await book.Rows("orders", "kind"));
        await book.Verify();
    }

    [Fact]
    public async Task can_take_its_price_from_the_matrix_which_lasts_a_day()
    {
        await using var book = await Start();
        await book.Import(Trade.Account(9));
        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "matrix");
        var sheet = await book.Text("matrix");
        Assert.Contains(
            $"2026-03-06,2026-03-06,ONCOR,{Wires.Tdsp},LZ_NORTH,medium,2026-04,12,100000,300000,0.07226\n",
            sheet
        );

        await book.Import(sheet.Replace("medium,2026-04,12,0,100000,0.07526", "medium,2026-04,12,0,100000,0.08"));
        var offer = await Request(book, Terms with { FromMatrix = true }, Row(1, 99_999), Row(2, 1_000_000));

        Assert.Equal(0.083m, (await book.Book.Get<OfferPricing>().Price(Actor.Operator, offer.Id)).Price.PerKwh);
        Assert.Equal(["priced", "held"], await book.Rows("offer-meters", "stage"));
        await book.SkipTo("2026-03-20");
        Assert.Empty(await book.Rows("matrix", "price"));
    }

    [SkippableTheory]
    [InlineData("matrix-constellation-2015.csv", "ISONE-MA UI 2015-09 24 151000 301000 0.085261")]
    [InlineData("matrix-entrust-nyseg-2016.csv", "NYSEG - Zone A 2016-12 18 0 100001 0.0565024")]
    public async Task has_a_matrix_that_may_come_from_a_real_sheet(string name, string price)
    {
        var path = Needs.Shared($"data/commercial/{name}");
        await using var book = await TestBook.Start();

        await book.Book.Get<Matrices>().ImportSheet(Actor.Operator, InputFile.At(path));

        var prices = await book.Rows("matrix", "tdsp", "start", "term", "fromKwh", "belowKwh", "price");
        Assert.Contains(price, prices);
        Assert.Equal(
            File.ReadAllText(path).Split(',', '\n').Count(cell => cell.StartsWith("0.", StringComparison.Ordinal)),
            prices.Length
        );
    }

    private static string Row(int point, int? yearlyKwh = null) =>
        $"{Trade.Point(point)},75201,commercial,LZ_NORTH,BUSMEDLF_NCENT,A,{yearlyKwh}";

    private static async Task<TestBook> Start(Engine engine = Engine.Sqlite)
    {
        var book = await TestBook.Start(engine: engine);
        await book.Import(
            Wires.Setup().Replace("0.0825", "0"),
            Trade.Brokers,
            Trade.Losses,
            Trade.Curve("2026-03-06", ("7x24", 50))
        );
        await book
            .Book.Get<Import>()
            .Files(Actor.Operator, Trade.File(Trade.FlatProfiles()) with { Name = "backcast.csv" });
        return book;
    }

    private static Task<Offer> Request(TestBook book, OfferTerms terms, params string[] rows) =>
        book
            .Book.Get<OfferDesk>()
            .Request(
                Actor.Operator,
                terms,
                Trade.File(string.Join('\n', rows.Select(row => $"city,{row}").Prepend($"taxArea,{Header}"))),
                null,
                terms.Name
            );

    private static async Task Accept(TestBook book, Offer offer)
    {
        await book.Book.Get<OfferPricing>().Price(Actor.Operator, offer.Id);
        await book.Book.Get<OfferContracts>().Accept(Actor.Operator, offer.Id, Signed);
    }

    /// <summary>The wires company reads each meter for its switch.</summary>
    private static async Task Begin(TestBook book, string day)
    {
        await book.SkipTo(day);
        foreach (
            var order in (await book.Rows("orders", "kind", "esiid", "reference"))
                .Select(row => row.Split(' '))
                .Where(order => order[0] == "switch")
        )
            await book.Ask(
                order[1],
                new ServiceStarted(
                    new("867_04", $"S{order[2]}", order[2], TestBook.Date(day), 0, Wires.Tdsp),
                    TestBook.Date(day)
                )
            );
    }
}
