using Microsoft.Playwright;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Operations.Access;
using Rep.Operations.Payments;
using Rep.Portal.Payments;
using Rep.Tests.Billing;
using Rep.Tests.Market;

namespace Rep.Tests.Screens;

public class Two_people
{
    [SkippableFact]
    public async Task keep_each_others_edits_and_are_shown_where_they_clash()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Wires.Setup(), ErcotFiles.Accounts(1));
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/customers/A1");
        var bo = await portal.SignIn("/customers/A1", "bo");
        async Task<Contact> Stored() => (await book.Book.Grains.CustomerOf(new("A1"))).Contact;

        await bo.Press("Edit");
        await Save(ana, "Edit", ("Phone", "214-555-0111"));
        await bo.Submit("Save", ("E-mail", "pat@example.com"));
        await bo.Shows("Saved.");
        Assert.Equal(("214-555-0111", "pat@example.com"), ((await Stored()).Phone, (await Stored()).Email));

        await ana.Press("Edit");
        await ana.Submit("Save", ("E-mail", "other@example.com"));
        await ana.Shows("E-mail: someone else has just changed it to “pat@example.com”.");
        Assert.Equal("pat@example.com", (await Stored()).Email);
        await ana.Submit("Save");
        await ana.ClosesItsForm();
        Assert.Equal("other@example.com", (await Stored()).Email);

        await ana.Open("/admin/audit?action=EditAccount");
        await ana.Locator("td a").First.ClickAsync();
        await Assertions
            .Expect(ana.Locator("tbody td"))
            .ToHaveTextAsync(["Contact, e-mail", "pat@example.com", "other@example.com"]);

        await ana.Open("/admin/settings?find=refund");
        await bo.Open("/admin/settings?find=refund");
        await bo.Press("Edit the company");
        await Save(ana, "Edit the company", ("Phone", "800-555-0199"));
        await bo.Submit("Save", ("Website", "example.com"));
        await bo.ClosesItsForm();
        var company = (await book.Book.Catalogue()).Company;
        Assert.Equal(("800-555-0199", "example.com"), (company.Phone, company.Website));
    }

    [SkippableFact]
    public async Task do_not_both_move_one_payment_or_both_give_one_credit()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(
            Wires.Setup(),
            ErcotFiles.Accounts(2),
            "account,date,amount,reference\nNOBODY,2026-03-06,20,77\n"
        );
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/payments/list/suspense");
        var bo = await portal.SignIn("/payments/list/suspense", "bo");

        await bo.Press("Move");
        await bo.Submit("Review", ("Account", "A2"));
        await bo.Shows("Their balance");
        await ana.Press("Move");
        await ana.Confirm("Move it", ("Account", "A1"));
        await ana.Shows("The payment is moved.");
        await bo.Submit("Move it");
        await bo.Shows("It is now settled, on A1.");

        // The grain is the last guard, should both be past their reviews.
        var payment = await book.Book.Database.First<string>($"SELECT id FROM payments");
        var stale = Actor.Operator with { Saw = PaymentVersion.Of(payment, null, PaymentStatus.Settled) };
        await Assert.ThrowsAsync<StaleRefusal>(() => book.Book.Get<Cashier>().Move(stale, payment, new("A2")));
        Assert.Equal(["A1"], await book.Rows("payments", "account"));

        await bo.GotoAsync("/customers/A2");
        await bo.Press("Adjust");
        await ana.Open("/customers/A2");
        await ana.Press("Adjust");
        await ana.Confirm("Credit $15.00", ("Amount", "15"));
        await ana.Shows("The adjustment is posted.");
        await bo.Confirm("Credit $15.00", ("Amount", "15"));
        await bo.Shows("This has changed since you opened it, so nothing was saved.");
        Assert.Contains("A2 -15.00", await book.Rows("accounts", "account", "balance"));
        await book.Verify();
    }

    private static async Task Save(IPage page, string opener, params (string, string)[] fields)
    {
        await page.Press(opener);
        await page.Submit("Save", fields);
        await page.ClosesItsForm();
    }
}
