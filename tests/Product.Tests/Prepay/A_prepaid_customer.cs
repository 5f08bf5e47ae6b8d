using Rep.Domain.Payments;
using Rep.Operations.Access;
using Rep.Operations.Payments;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Prepay;

public class A_prepaid_customer
{
    private const string Product = $$"""
        {"products": [{"code": "PAYG", "name": "Pay as you go", "components": [{"type": "energy", "price": 0.1}], {{Prepayer.Plan}} }]}
        """;

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task learns_the_same_credit_and_days_left_everywhere_and_tops_up(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        await shop.Book.Import(
            Product,
            Wires.Account(
                "account=A1003",
                $"esiid={Storefront.Dark}",
                "start=2026-03-03",
                "product=PAYG",
                "taxArea=",
                "zip=75201",
                "email=p@example.com"
            )
        );
        await shop.Book.Import(
            "account,date,amount,reference\nA1003,2026-03-06,100,1\n",
            Wires.Lse("2026-03-03", 3, _ => 0.5m, "2026-03-06", Storefront.Dark)
        );
        await shop
            .Book.Book.Get<Wallets>()
            .SaveBank(Actor.Operator, new("A1003"), new BankAccount("111000025", "12345678", false), Mandate.Web, null);
        using var visitor = await Visitor.SignedIn(shop, "A1003");

        // 144 kWh at 15 cents, and a tenth of $4.
        Assert.Contains("Your credit $78.00 Days left 10", await visitor.Sees("/my"));
        Assert.Contains(
            "78 dollars of credit.That is with your usage to the end of March 5, 2026.It should last about 10 days.",
            await The_phone_line.Call(shop, "2", "1003", "75201")
        );
        Assert.Equal("78.00 10", (await shop.Get(await shop.Key(), "/accounts/A1003/prepaid"))["credit", "daysLeft"]);
        Assert.StartsWith("%PDF", (await visitor.Get("/my/summary.pdf")).Text);

        await visitor.Post("/my/pay", await visitor.Review("40"));
        await visitor.Submit("/my/settings", "top-up", "amount=25", "below=10");

        Assert.Contains("A payment of $40.00 is on its way", await visitor.Sees("/my"));
        Assert.Contains("Automatic top-up On", await visitor.Sees("/my/settings"));
    }

    [Fact]
    public async Task signs_up_with_no_deposit_once_they_have_acknowledged_what_prepaid_means()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(Product);
        using var visitor = new Visitor(shop);
        var page = $"/join?esiid={Storefront.Flat}&product=PAYG";
        string[] form =
        [
            "kind=switch",
            "name=Robin New",
            "email=robin@example.com",
            "phone=2145550199",
            $"password={Visitor.Password}",
            "consent=on",
        ];
        Assert.StartsWith("%PDF", (await visitor.Get("/documents/prepaid-disclosure/es.pdf?product=PAYG")).Text);

        Assert.Contains("We need your agreement", await visitor.Submit(page, "join", form));
        Assert.Contains(
            "may not have prepaid",
            await visitor.Submit(page, "join", [.. form, "prepaid=on", "lifeSupport=on"])
        );
        Assert.Contains("We have your order", await visitor.Submit(page, "join", [.. form, "prepaid=on"]));

        await shop.Book.Book.Settle();
        Assert.Contains("Top up with at least $30.00.", await visitor.Sees("/my"));
    }
}
