using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Operations.Collections;
using Rep.Portal.Payments;
using Rep.Storage.Collections;
using Rep.Tests.Customers;
using static Rep.Tests.NewYork.Utility;

namespace Rep.Tests.NewYork;

public class A_New_York_customer
{
    private const string Offers = $$"""
        {"company": {"name": "Example Power", "duns": "1234567890000", "licence": "10999", "newYorkLicence": "77EX", "phone": "800-555-0100", "email": "care@example.com", "address": "100 Example St"},
         "partners": [{"duns": "{{Duns}}", "name": "Lakeside Gas and Electric", "market": "new-york"}],
         "products": [
          {"code": "NYG", "name": "Upstate Gas", "market": "new-york", "commodity": "gas", "termMonths": 12, "components": [{"type": "energy", "price": 0.70}]},
          {"code": "NYG2", "name": "Upstate Gas Two", "market": "new-york", "commodity": "gas", "components": [{"type": "energy", "price": 0.75}]},
          {"code": "NYP", "name": "Upstate Power", "market": "new-york", "components": [{"type": "energy", "price": 0.09}]}]}
        """;

    private const string TexasWords = "Texas|PUCT|ERCOT|ESI ID|TDSP|TDU|Facts Label|wires company|powertochoose";

    [Fact]
    public async Task shops_by_utility_and_signs_up_for_gas_with_no_word_of_Texas()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(Offers);
        using var visitor = new Visitor(shop);
        var choice = $"utility={Duns}&commodity=gas";
        string[] typed =
        [
            "number=0042",
            "street=2 Elm St",
            "city=Rochester",
            "state=NY",
            "zip=14604",
            "name=Pat Lake",
            "email=lake@example.com",
            "phone=5855550101",
            $"password={Visitor.Password}",
            "consent=on",
        ];

        Assert.Contains("In New York? Start with your utility.", await visitor.Sees("/shop"));
        Assert.DoesNotMatch(TexasWords, await visitor.Sees("/my/sign-in"));
        string[] pages =
        [
            await visitor.Sees("/shop/utility"),
            await visitor.Sees($"/shop/utility?{choice}&use=100"),
            await visitor.Submit($"/join?{choice}&product=NYG", "join", [.. typed, "county=Dallas"]),
            await visitor.Submit($"/join?{choice}&product=NYG", "join", [.. typed, "county=monroe"]),
            await visitor.Sees("/my"),
        ];

        Assert.Contains("Lakeside Gas and Electric", pages[0]);
        Assert.Contains("About $70.00 a month", pages[1]);
        Assert.DoesNotContain("Upstate Power", pages[1]);
        Assert.Contains("That is not a county of New York.", pages[2]);
        Assert.Contains("We have your order", pages[3]);
        Assert.All(pages, page => Assert.DoesNotMatch(TexasWords, page));
        Assert.All(pages, page => Assert.Contains("ESCO 77EX", page));
        Assert.Equal(["0042 gas"], await shop.Book.Rows("utility-accounts", "number", "commodity"));
    }

    [Fact]
    public async Task tells_gas_from_electricity_changes_plan_and_stops_both_on_a_move()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(Offers, Accounts(Feb, "1 dual gas NYG", "2 dual electric NYP").Replace("A2,", "A1,"));
        using var visitor = await Visitor.SignedIn(shop, "A1");

        var plan = await visitor.Sees("/my/plan");
        await visitor.Submit("/my/plan", "choose", "product=NYG2", "consent=NYG2");
        var move = await visitor.Sees("/my/move");
        await visitor.Submit(
            "/my/move",
            "stop",
            "date=2026-04-01",
            "both=on",
            "street=3 Oak St",
            "city=Albany",
            "state=NY",
            "zip=12207"
        );

        Assert.Contains("1 Example St · Gas", plan);
        Assert.Contains("/therm", plan);
        Assert.Contains("Also stop 1 Example St · Electricity", move);
        Assert.All(
            [
                plan,
                move,
                await visitor.Sees("/my"),
                await visitor.Sees("/my/usage"),
                await visitor.Sees("/my/settings"),
            ],
            page => Assert.DoesNotMatch(TexasWords, page)
        );
        Assert.Contains((await shop.Book.Book.Grains.CustomerOf(new("A1"))).Supplies, supply =>
            supply.Contracts[^1].Product == "NYG2"
        );
        Assert.Equal(2, (await shop.Book.Rows("orders", "kind")).Count(kind => kind == "move-out"));
    }

    [Fact]
    public async Task has_one_notice_45_days_before_a_term_ends_and_keeps_the_price()
    {
        await using var test = await TestBook.Start();
        await test.Import(
            Setup(),
            Offers,
            """{"settings": {"monthToMonthProduct": "GAS"}}""",
            Accounts("2025-05-01", "1 dual gas NYG")
        );

        await test.Advance("2026-03-18");
        await test.SkipTo("2026-04-20", "2026-05-02", "2026-06-20");

        var letter = Assert.Single(await test.Book.Database.StandingLettersOf(new("A1")));
        Assert.Equal("2026-03-17", letter.Date.Iso());
        Assert.Contains("(gas) ends on May 1, 2026", LetterPaper.Of(letter).Body);
        Assert.DoesNotMatch(TexasWords, LetterPaper.Of(letter).Body);
        Assert.Equal("NYG", (await test.Book.Grains.CustomerOf(new("A1"))).Supplies[0].Contracts.Single().Product);
    }

    [Fact]
    public async Task sees_a_drop_notice_that_Collections_sees_too()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(Offers, Accounts(Feb, "1 dual electric NYP"), Usage(1, "U1", Feb, Mar, 1000));
        using var visitor = await Visitor.SignedIn(shop, "A1");

        await shop.Book.Advance("2026-03-07");
        await shop.Book.SkipTo("2026-03-25", "2026-04-14", "2026-04-15");

        Assert.Contains("A1 drop-noticed 90.00", await shop.Book.Rows("treatments", "account", "step", "amount"));
        Assert.Contains("we will return your supply to your utility", await visitor.Sees("/my"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task has_the_utilitys_discount_on_the_timeline(Engine engine)
    {
        await using var test = await Open(Accounts(Feb, "1 bill-ready"), engine: engine);
        await test.Import(Usage(1, "U1", Feb, Mar, 1000));

        await test.Import(Remittance("T1", 98, "001*PR*98*100*2"));

        var entries = await new PaymentsTimeline().Of(test.Book.Database, new("A1"));
        Assert.Equal(
            Money.Round(-2),
            entries.Single(entry => entry.Text.Contains("discount", StringComparison.Ordinal)).Amount
        );
    }

    [Theory]
    [InlineData("2026-02-12", false, true)] // Lincoln's Birthday
    [InlineData("2026-11-03", false, true)] // Election Day
    [InlineData("2026-11-27", true, false)] // The day after Thanksgiving
    [InlineData("2027-07-05", false, false)]
    public void has_the_states_own_business_days(string day, bool inNewYork, bool inTexas)
    {
        bool IsOpen(MarketRules market) =>
            market.CalendarIn(new Catalog(1, null, [])).IsBusinessDay(TestBook.Date(day));

        Assert.Equal((inNewYork, inTexas), (IsOpen(MarketRules.NewYork), IsOpen(MarketRules.Texas)));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_forecast_in_a_zone_from_the_utilitys_shape_scaled_by_the_last_read(Engine engine)
    {
        var accounts = Accounts(Feb, "1 dual", "2 dual", "3 dual gas")
            .Replace("taxArea\n", "taxArea,loadZone\n")
            .Replace("untaxed\n", "untaxed,Zone B\n");
        var shapes =
            "Utility,Month,Day type,Hour ending,kWh\n"
            + string.Concat(
                from month in new[] { 2, 3 }
                from day in new[] { "Weekday", "Saturday", "Sunday" }
                from hour in Enumerable.Range(1, 24)
                select $"{Duns},{month},{day},{hour},{(hour == 19 ? 2 : 1)}\n"
            );
        await using var test = await Open(accounts, engine: engine);

        // 29 days of the shape are 725 kWh, so this account is worth two, and the one with no read one.
        await test.Import(shapes, Usage(1, "U1", Feb, Mar, 1450));

        var hours = await test.Rows("forecast-new-york", "zone", "start", "kwh", "accounts");
        Assert.Contains(hours, hour =>
            System.Text.RegularExpressions.Regex.IsMatch(hour, @"^B 2026-03-06T18:00(:00)?-05(:00)? 6(\.0+)? 2$")
        );
        Assert.Equal(23, hours.Count(hour => hour.StartsWith("B 2026-03-08", StringComparison.Ordinal)));
    }
}
