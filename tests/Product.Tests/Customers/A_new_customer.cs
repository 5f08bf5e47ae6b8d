using Microsoft.Playwright;
using Rep.Cli.Market;
using Rep.Simulator.Books;
using Rep.Simulator.Payments;

namespace Rep.Tests.Customers;

public class A_new_customer
{
    [SkippableFact]
    public async Task signs_up_on_a_phone_by_an_agents_link_and_pays_a_bill_that_earns_the_agent_a_residual()
    {
        await using var stripe = new StripeStandIn();
        await using var book = await TestBook.Start("2026-03-02");
        var simulator = new Simulation(book.Book);
        var world = new BookOptions(1, TestBook.Date("2026-03-02"));
        await simulator.Run(world, world.Today, 1);
        await book.Import(
            $$$"""{"settings": {"stripeStandIn": "{{{stripe.Address}}}"}}""",
            Storefront.Agents,
            Storefront.Extract
        );
        await using var portal = await TestPortal.Start(book);
        stripe.Webhook = new Uri($"{portal.Url}/webhooks/stripe");

        var agent = await Phone(portal, "/agent");
        await agent.Submit("E-mail me a link", ("E-mail or agent id", "first@example.com"));
        await agent.Shows("a link is on its way");
        await agent.GotoAsync(The_customer_site.MailedLink(book));
        await agent.Submit("Save and sign in", ("Password (10 characters or more)", Visitor.Password));

        var customer = await Phone(portal, await agent.GetByLabel("Your sign-up link").InputValueAsync());
        await customer.Submit("See plans", ("Street address", "123 N. Main Street Apt 4"));
        await Fits(customer, "Choose a plan");
        await customer
            .GetByRole(AriaRole.Region, new() { Name = "Steady 12" })
            .GetByRole(AriaRole.Link, new() { Name = "Choose" })
            .ClickAsync();
        await Fits(customer, "Full name");
        await customer.Submit(
            "Place my order",
            ("Full name", "Robin Newcomer"),
            ("E-mail", "robin@example.com"),
            ("Phone", "214 555 0199"),
            ("Password (10 characters or more)", Visitor.Password),
            ("I agree", "yes")
        );
        await Fits(customer, "We have your order");
        var account = await customer.Locator("#account").InnerTextAsync();

        string[] bills = [];
        for (var week = 1; bills.Length == 0; week++)
        {
            Assert.InRange(week, 1, 10);
            await simulator.Run(world, world.Today.PlusWeeks(week), 7);
            bills =
            [
                .. (await book.Rows("bills", "account", "total", "date")).Where(bill =>
                    bill.StartsWith(account, StringComparison.Ordinal)
                ),
            ];
        }

        var total = bills[0].Split(' ')[1];
        var billed = TestBook.Date(bills[0].Split(' ')[2]);
        await customer.GotoAsync("/my");
        await Fits(customer, $"${total}");
        await customer.Follow("Pay now");
        await customer.Press("Continue");
        await Fits(customer, "Check your payment");
        await customer.Press($"Pay ${total}");
        await customer.GetByRole(AriaRole.Button, new() { Name = "4242" }).ClickAsync();
        await Fits(customer, "Your payment is listed below");
        await book.Book.Settle();
        Assert.Equal(total, Money.Round(stripe.Taken).Plain());
        Assert.Contains($"{account} 0.00", await book.Rows("accounts", "account", "balance"));
        Assert.Null((await book.Book.Grains.CustomerOf(new(account))).Wallet.Method);
        await customer.Follow("Usage");
        await Fits(customer, "Green Button");

        await book.Advance(
            (
                billed.Day < 25
                    ? billed.With(DateAdjusters.DayOfMonth(25))
                    : billed.PlusMonths(1).With(DateAdjusters.StartOfMonth)
            ).Iso()
        );
        await agent.ReloadAsync();
        await Fits(agent, "In service");
        await agent
            .GetByRole(
                AriaRole.Link,
                new() { Name = billed.ToString("MMM yyyy", System.Globalization.CultureInfo.InvariantCulture) }
            )
            .ClickAsync();
        var residual = (await book.Rows("commissions", "kind", "agent", "account", "amount"))
            .Single(row => row.StartsWith($"residual AG1 {account}", StringComparison.Ordinal))
            .Split(' ')[3];
        await Assertions
            .Expect(agent.Locator(".row", new() { HasText = "Robin Newcomer Residual" }))
            .ToContainTextAsync($"${residual}");
        await Fits(agent, "Referral fee");
        await book.Verify();
    }

    private static async Task<IPage> Phone(TestPortal portal, string address)
    {
        var page = await portal.Visitor();
        await page.SetViewportSizeAsync(360, 740);
        await page.GotoAsync(address);
        return page;
    }

    private static async Task Fits(IPage page, string text)
    {
        await page.Shows(text);
        await page.WaitForLoadStateAsync();
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
