using Rep.Domain.Customers;
using Rep.Operations.Access;
using Rep.Operations.Customers;
using Rep.Portal.Site;
using Rep.Storage.Access;
using Rep.Tests.Billing;

namespace Rep.Tests.Customers;

public class A_customers_own_pages
{
    [Fact]
    public async Task show_the_service_its_price_its_papers_and_what_is_next()
    {
        await using var shop = await Storefront.Open();
        using Visitor pat = await Visitor.SignedIn(shop, "A1001"),
            lee = await Visitor.SignedIn(shop, "A1002");
        await pat.Submit("/my/plan", "choose", "product=FLEX", "consent=FLEX");

        var home = await pat.Sees("/my");
        Assert.All(
            [
                "Next step Pay $140.00 by March 23, 2026.",
                "1 Example St",
                "Plan Steady 12",
                "10¢ per kWh",
                "Contract ends February 2, 2027",
                "Your plan from February 2, 2027 Flexible",
            ],
            text => Assert.Contains(text, home)
        );

        var letter = SiteDownloads.Letter(
            await shop.Book.Book.Database.First<string>($"SELECT id FROM letters WHERE account = 'A1001'")
        );
        Assert.Contains(letter, (await pat.Get("/my")).Text);
        Assert.StartsWith("%PDF", (await pat.Get(letter)).Text);
        Assert.Equal(404, (await lee.Get(letter)).Status);
    }

    [Fact]
    public async Task price_plans_on_a_month_when_the_only_bill_is_for_a_week()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(
            Wires.Account("account=W", $"esiid={Storefront.Flat}", "start=2026-02-25", "taxArea="),
            Wires.Read("U9", "2026-02-25", "2026-03-04", 140, Storefront.Flat)
        );
        using var visitor = await Visitor.SignedIn(shop, "W");

        var plans = await visitor.Sees("/my/plan");

        Assert.Contains("priced on 600 kWh", plans);
        Assert.Contains("About $94.00 a month", plans);
    }

    [Fact]
    public async Task save_only_what_was_changed_and_check_a_mailing_address()
    {
        await using var shop = await Storefront.Open();
        using var pat = await Visitor.SignedIn(shop, "A1001");
        async Task<Contact> Stored() => (await shop.Book.Book.Grains.CustomerOf(new("A1001"))).Contact;
        var changesEmail = await pat.Fill("/my/settings", "contact", "email=new@example.com");
        var changesPhone = await pat.Fill("/my/settings", "contact", "phone=2145550177");

        await shop
            .Book.Book.Get<AccountDesk>()
            .EditContact(Actor.Operator, new("A1001"), await Stored() with { Phone = "2145550188" }, false);
        Assert.Contains("Saved.", (await pat.Post("/my/settings", changesEmail)).Text);
        Assert.Contains("Your account has changed", (await pat.Post("/my/settings", changesPhone)).Text);
        Assert.Equal(("new@example.com", "2145550188"), ((await Stored()).Email, (await Stored()).Phone));

        Assert.Contains("Nothing was changed.", await pat.Submit("/my/settings", "contact"));
        Assert.Contains(
            "A ZIP code has five digits.",
            await pat.Submit("/my/settings", "mailing", "street=PO Box 1", "city=Waco", "state=tx", "zip=787")
        );
        await pat.Submit("/my/settings", "mailing", "street=PO Box 1", "city=Waco", "state=tx", "zip=767040001");
        Assert.Equal(new Address("PO Box 1", "Waco", "TX", "76704-0001"), (await Stored()).Mailing);
    }

    [Fact]
    public async Task open_every_account_of_one_address_and_none_whose_password_is_another()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(
            Wires.Account("account=B2", $"esiid={Storefront.Flat}", "email=pat@example.com", "taxArea=")
        );
        using var pat = new Visitor(shop);
        await pat.Submit("/my/sign-in", "link", "name=pat@example.com");

        var accounts = await pat.Submit(
            The_customer_site.MailedLink(shop.Book),
            "register",
            $"password={Visitor.Password}"
        );
        Assert.Contains("Open account A1001", accounts);
        var formOfFirst = await pat.Fill("/my/settings", "contact", "phone=2145550177");
        Assert.Contains("Account B2 Balance $0.00", await pat.Submit("/my/accounts", "open", "account=B2"));
        Assert.Contains("That form was for another account", (await pat.Post("/my/settings", formOfFirst)).Text);
        Assert.Contains("no such account of yours", await pat.Submit("/my/accounts", "open", "account=A1002"));

        await shop.Book.Book.Get<Logins>().SetPassword(Role.Customer, "A1001", "another's own password");
        Assert.DoesNotContain("A1001", await pat.Sees("/my/accounts"));
        await pat.Submit("/my/sign-in", "sign-in", "name=pat@example.com", $"password={Visitor.Password}");
        Assert.DoesNotContain("A1001", await pat.Sees("/my/accounts"));
    }

    [Fact]
    public async Task credit_the_agent_though_the_visitor_has_started_again()
    {
        await using var shop = await Storefront.Open();
        using var robin = new Visitor(shop);
        await robin.Get("/r/AG2");
        await robin.Get("/shop");

        await robin.Submit(
            $"/join?esiid={Storefront.Flat}&product=PLAN",
            "join",
            "kind=switch",
            "name=Robin",
            "email=robin@example.com",
            "phone=2145550199",
            $"password={Visitor.Password}",
            "consent=yes"
        );

        Assert.Equal(
            "AG2",
            await shop.Book.Book.Database.First<string>($"SELECT agent FROM customers WHERE name = 'Robin'")
        );
    }

    [Fact]
    public async Task offer_a_way_on_from_an_expired_form_a_missing_label_and_a_card_service_that_is_down()
    {
        await using var shop = await Storefront.Open();
        using var pat = await Visitor.SignedIn(shop, "A1001");
        var forged = await pat.Fill(
            "/my/settings",
            "contact",
            "email=thief@example.com",
            "__RequestVerificationToken=old"
        );

        var expired = await pat.Post("/my/settings", forged);
        Assert.Contains("That form had expired, so nothing was done.", expired.Text);
        Assert.Contains("name=\"email\" value=\"pat@example.com\"", expired.Text);

        var label = await shop.Send(
            null,
            new(HttpMethod.Get, "/shop/facts-label?product=PLAN&tdsp=957877905")
            {
                Headers = { { "Accept", "text/html" } },
            }
        );
        Assert.Matches("(?s)Steady 12 has no price or Facts Label here yet.*href=\"/shop\"", label.Text);

        var payment = await pat.Review("140", way: "card");
        await shop.Book.Import(
            """{"settings": {"stripeStandIn": "http://127.0.0.1:PORT"}}""".Replace("PORT", $"{new Uri(shop.Url).Port}")
        );
        var refused = Visitor.Words(await pat.Post("/my/pay", payment));
        Assert.Contains("We could not do that with a card just now.", refused);
        Assert.DoesNotContain("Stripe", refused);
    }
}
