using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Operations.Access;
using Rep.Operations.Commercial;
using Rep.Operations.Imports;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Storage.Access;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Commercial;

public class A_business_on_the_site
{
    private const string Products = """
        {"products": [{"code": "BIZ", "name": "Business", "channels": ["broker"], "components": [{"type": "energy", "price": 0.1}]}],
         "settings": {"matrixAreas": [{"tdsp": "1039940674000", "zone": "north", "weatherZone": "NCENT", "lossCode": "A"}]}}
        """;

    [Fact]
    public async Task is_quoted_by_its_broker_and_seen_by_no_other()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(
            Products,
            "agent,name,kind,registration\nBR1,One,broker,1\nBR2,Two,broker,2\n",
            Trade.Losses,
            Trade.Curve("2026-03-06", ("7x24", 50))
        );
        await shop
            .Book.Book.Get<Import>()
            .Files(Actor.Operator, Trade.File(Trade.FlatProfiles()) with { Name = "backcast.csv" });
        await shop.Book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "matrix");
        using Visitor broker = await Visitor.SignedIn(shop, "BR1", Role.Agent),
            rival = await Visitor.SignedIn(shop, "BR2", Role.Agent),
            seller = await Visitor.SignedIn(shop, "AG1", Role.Agent);

        var form = await broker.Fill(
            "/agent/quote",
            "ask",
            "name=A Chain",
            $"meters=esiid,zip,yearlyKwh\r\n{Trade.Point(7)},75201,50000\r\n12,75201,1",
            "authority=Jo",
            "product=BIZ",
            "start=2026-04-01",
            "months=12",
            "mils=3"
        );
        await broker.Post("/agent/quote", form);
        var page = Visitor.Words(await broker.Post("/agent/quote", form));

        Assert.Equal(["Q1001"], await shop.Book.Rows("offers", "offer"));
        Assert.Contains("7.226¢", page);
        Assert.Contains("12 It does not begin as any wires company's", page);
        Assert.StartsWith("%PDF", (await broker.Get("/agent/offer.pdf?id=Q1001")).Text);
        Assert.StartsWith("PK", (await broker.Get("/agent/matrix.xlsx")).Text);
        foreach (
            var (visitor, path) in new[]
            {
                (rival, "offer?id=Q1001"),
                (rival, "offer.pdf?id=Q1001"),
                (seller, "matrix.xlsx"),
                (seller, "quote"),
                (seller, "contracts"),
            }
        )
            Assert.Equal(404, (await visitor.Get($"/agent/{path}")).Status);
        Assert.Equal(
            "0.07526",
            (await shop.Get(await shop.Key(), "/matrix?start=2026-04&term=12&yearlyKwh=5000"))["prices.0.price"]
        );
    }

    [Fact]
    public async Task pays_its_accounts_together_once()
    {
        await using var shop = await Storefront.Open();
        await shop
            .Book.Book.Get<Wallets>()
            .SaveBank(Actor.Operator, new("A1001"), new("111000025", "123456789", false), Mandate.Web, autopay: null);
        using var clerk = await Visitor.SignedIn(shop, "A1001");
        await shop.Book.Book.Get<Logins>().SetPassword(Role.Customer, "A1002", Visitor.Password);
        await clerk.Submit("/my/sign-in", "sign-in", "name=A1002", $"password={Visitor.Password}");

        var form = await clerk.Fill("/my/pay-all", "pay", "way=A1001");
        Assert.Equal(400, (await clerk.Post("/my/pay-all", new(form) { ["amount-A1002"] = "1.00" })).Status);
        await clerk.Post("/my/pay-all", form);
        await clerk.Post("/my/pay-all", form);

        Assert.Equal(["A1001 140.00", "A1002 117.70"], (await shop.Book.Rows("payments", "account", "amount")).Order());
        await shop.Book.Verify();
    }

    [Fact]
    public async Task that_owns_apartments_starts_and_ends_continuous_service_for_a_list()
    {
        await using var shop = await Storefront.Open();
        var book = shop.Book;
        using var owner = await Visitor.SignedIn(shop, "A1001");
        Assert.Equal(404, (await owner.Get("/my/units")).Status);
        await book
            .Book.Get<Units>()
            .Change(Actor.Operator, new("A1001"), MeterList.Pasted(Wires.Point), starts: true, "first");

        var page = await owner.Submit(
            "/my/units",
            "start",
            $"units={Storefront.Flat}\r\n{Storefront.NextDoor} 75201\r\n{Wires.Point}"
        );
        Assert.Contains("for 2 of the units", page);
        Assert.Contains($"{Wires.Point}: It has continuous service already.", page);
        Assert.Contains("Vacant since Feb 2, 2026 · Last bill $140.00", page);

        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "send");
        foreach (var order in (await book.Rows("orders", "esiid", "reference")).Select(row => row.Split(' ')))
            await book.Ask(
                order[0],
                new OrderAnswered(
                    new("814_19", $"A{order[1]}", order[1], TestBook.Date("2026-03-06"), 0, Wires.Tdsp),
                    null,
                    null
                )
            );
        await owner.Submit("/my/units", "end", $"units={Storefront.Flat}");

        Assert.Equal(
            [Agreement.InForce, Agreement.InForce, Agreement.Ending],
            (await book.Book.Get<Units>().Of(new("A1001"))).Select(unit => unit.Agreement)
        );
    }

    [SkippableFact]
    public async Task is_quoted_and_signed_by_staff_in_the_portal()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Wires.Setup(), Products, Trade.Losses, Trade.Curve("2026-03-06", ("7x24", 50)));
        await book
            .Book.Get<Import>()
            .Files(Actor.Operator, Trade.File(Trade.FlatProfiles()) with { Name = "backcast.csv" });
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn("/commercial");

        await page.Press("Ask for a quote");
        await page.Submit(
            "Ask",
            ("Business", "A Chain"),
            ("Phone", "2145550100"),
            ("Meters", $"esiid,zip,yearlyKwh\n{Trade.Point(7)},75201,50000")
        );
        await page.Shows("6.926¢");
        await page.Upload("Accept, with the signed offer", "signed.pdf", "%PDF");
        await page.Shows("The signed offer");

        Assert.Equal(["switch"], await book.Rows("orders", "kind"));
        Assert.Equal(["contract-documents"], await book.Rows("letters", "kind"));
    }
}
