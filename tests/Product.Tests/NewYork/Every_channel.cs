using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Customers;
using Rep.Storage.Customers;
using Rep.Tests.Customers;
using static Rep.Tests.NewYork.Utility;

namespace Rep.Tests.NewYork;

public class Every_channel
{
    private const string Products = """
        {"products": [
          {"code": "NYG", "name": "Upstate Gas", "market": "new-york", "commodity": "gas", "components": [{"type": "energy", "price": 0.70}]},
          {"code": "NYP", "name": "Upstate Power", "market": "new-york", "components": [{"type": "energy", "price": 0.09}]}]}
        """;

    private static readonly string GasUsage = Usage(
        1,
        "G1",
        Loop(Feb, Mar, "MEA*AN*PRQ*84*HH~MEA**CF*1.025~", commodity: "GAS")
    );

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task of_the_API_quotes_enrols_and_reads_gas_in_therms(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        await shop.Book.Import(Products, Accounts(Feb, "1 dual gas NYG"), GasUsage);
        var key = await shop.Key();
        var order = Storefront.Order("0042");
        order["product"] = "NYG";
        order["place"] = JsonNode.Parse(
            $$"""{"tdsp": "{{Duns}}", "street": "2 Example St", "city": "Rochester", "zip": "14604", "market": "new-york", "commodity": "gas", "billModel": "bill-ready"}"""
        );

        var quotes = await shop.Get(key, $"/quotes?market=new-york&commodity=gas&tdsp={Duns}&kwh=100");
        var placed = await shop.Post(key, "/orders", order, "sale-1");

        Assert.Equal("therms NYG 70.00", quotes["unit", "products.0.product", "products.0.total"]);
        Assert.DoesNotContain("NYP", quotes.Text);
        Assert.DoesNotContain("NY", (await shop.Get(key, $"/quotes?esiid={Storefront.Flat}")).Text);
        Assert.Equal("queued", placed["status"]);
        Assert.Equal(placed, await shop.Post(key, "/orders", order, "sale-1"));
        Assert.Contains(
            "0042 gas bill-ready",
            await shop.Book.Rows("utility-accounts", "number", "commodity", "billModel")
        );
        Assert.Equal(
            "86.1 therms 2026-02-03T05:00:00Z",
            (await shop.Get(key, "/accounts/A1/usage"))["items.0.quantity", "items.0.unit", "items.0.start"]
                .Replace("86.100", "86.1")
        );

        var sales = await shop
            .Book.Book.Get<Reports>()
            .Run(Actor.Operator, "sales", TestBook.Date(Mar), TestBook.Date(Apr));
        Assert.Equal(
            ["Texas electric, single-retailer 2 1777 kWh $177.70", "New York gas, dual 1 86.1 therms $60.27"],
            sales.Rows.Select(row => $"{row[0]} {row[1]} {row[2]:0.###} {row[3]} {row[4]}")
        );
    }

    [Fact]
    public async Task keeps_usage_from_an_agent_until_the_customer_consents()
    {
        await using var shop = await Storefront.Open();
        var agent = await shop.Book.Book.Database.First<string>($"SELECT agent FROM customers WHERE account = 'A1001'");
        await shop.Book.Import(
            Products,
            Accounts(Feb, "1 dual gas NYG")
                .Replace("taxArea\n", "taxArea,agent\n")
                .Replace("NYG,untaxed\n", $"NYG,untaxed,{agent}\n"),
            GasUsage
        );
        var key = await shop.Key(agent: agent);
        var path = $"/quotes?market=new-york&commodity=gas&tdsp={Duns}&account=A1&esiid=001";

        Assert.Contains("has not consented", (await shop.Get(key, path)).Text);
        await shop.Book.Book.Get<Sharing>().Record(Actor.Operator, new("A1"), ThirdParty.Agent, "Call 12");
        Assert.Equal("60.27", (await shop.Get(key, path))["products.0.total"]);
    }

    [SkippableFact]
    public async Task of_the_portal_enrols_takes_usage_by_hand_links_meters_and_records_consent()
    {
        await using var book = await Open(Accounts(Feb, "1 dual gas"), engine: TestPortal.Engine);
        await book.Import(Products);
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn("/service-points/001");

        await page.Press("Enter usage");
        await page.Submit(
            "Enter it",
            ("From", "2/3/2026"),
            ("To", "3/4/2026"),
            ("Quantity", "84"),
            ("Therm factor", "1.025")
        );
        await page.Shows("86.1");
        await page.Press("Link crossed meters");
        await page.Submit("Link", ("Other account", "777"));
        await page.Shows("Its meter was crossed with 777");
        await page.Press("Change billing");
        await page.Submit("Ask the utility", ("Bill model", "bill-ready"));
        await page.Shows("is queued.");
        await page.Follow("A1");
        await page.Shows("Usage billed in therms");
        await page.Press("Allow");
        await page.Submit("Save", ("Evidence", "Clause 9"));
        await page.Shows("Clause 9, Mar 6, 2026");

        await page.Follow("New order");
        await page.Press("New York account");
        await page.Submit(
            "Use it",
            ("Utility", Duns),
            ("Account number", "001"),
            ("Street", "1 Example St"),
            ("City", "Rochester"),
            ("ZIP code", "14604"),
            ("County", "Monroe")
        );
        await page.Shows("Upstate Power");
        await page.Press("Choose");
        await page.Submit(
            "Send the order",
            ("Name", "Lee Sample"),
            ("Phone", "585 555 0123"),
            ("Proof of consent", "Call 17")
        );
        await Assertions.Expect(page.Locator("h1")).ToHaveTextAsync("Lee Sample");

        Assert.Equal(["A1 issued 61.99"], await book.Bills());
        Assert.Equal(
            ["001 billing-change", "001-EL switch"],
            (await book.Rows("orders", "esiid", "kind")).Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            ["monroe"],
            await book.Book.Database.Query<string>($"SELECT tax_area FROM supplies WHERE esiid = '001-EL'")
        );
    }
}
