using Microsoft.Playwright;
using Rep.Operations.Access;
using Rep.Storage;
using Rep.Tests.Billing;

namespace Rep.Tests.Work;

public class A_days_work
{
    [SkippableFact]
    public async Task goes_from_an_empty_book_to_bills_rules_payments_and_approvals()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn();
        await SetUp(ana);

        await ana.Upload("Upload market files", "upload.txt", Crowd.February(1, 500, kwh: 0));
        await ana.Shows("500 items were put in the worklists.");
        await ana.Follow("Worklists");
        await ana.Follow("Zero usage");
        await ana.Shows("500 open items in this filter, $20,000.00 at stake");
        await ana.Follow("Next");
        await ana.Shows("Page 2");
        await ana.Press("Release and bill");
        await ana.GetByRole(AriaRole.Button, new() { Name = "Apply to 500 items" }).DblClickAsync();
        await ana.Shows("500 done.");
        Assert.Equal(Enumerable.Repeat("43.30", 500), await book.Rows("bills", "total"));

        await ana.Follow("Rules");
        await ana.Shows("Staff chose “Release and bill” for 500 items of zero usage");
        await ana.Follow("Make this a rule");
        await ana.Press("Try on history");
        await ana.Shows("500 of 500");
        await ana.Press("Switch on");
        await ana.Shows("The rule is on.");
        await book.Import(Crowd.February(501, 1, kwh: 0));
        await ana.GetByLabel("Search").FillAsync("a501");
        await ana.Keyboard.PressAsync("Enter");
        await ana.Shows("Solved by rule 'Zero usage' v1.");

        await ana.Press("Take a payment");
        await ana.Submit(
            "Review",
            ("Amount", "$20"),
            ("Paid by", "cheque"),
            ("Reference", "1001"),
            ("Received on", "the other day")
        );
        await ana.Shows("Received on: ");
        await ana.Submit("Review", ("Received on", "3/6/2226"));
        await ana.Shows("Received on: a date is in the years 1900 to 2199.");
        await ana.Confirm("Take $20.00", ("Received on", "3/6/26"));
        await ana.Shows("The payment of $20.00 is posted.");

        var bo = await portal.SignIn("/customers/A501", "bo", "customer-service");
        await bo.Press("Adjust");
        await bo.Confirm("Credit $100.00", ("Amount", "100"));
        await bo.Shows("waits for approval");
        await ana.Follow("Worklists");
        await ana.Press("Approve");
        await ana.Submit("Apply to 1 item");
        await ana.Shows("1 done.");
        Assert.Contains("A501 -76.70", await book.Rows("accounts", "account", "balance"));
        await book.Verify();
    }

    [SkippableFact]
    public async Task tells_the_second_of_two_people_on_one_item_and_keeps_odd_names_as_text()
    {
        string[] names = ["<script>alert(1)</script>", "=1+1", "A*B~C"];
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(
            Wires.Setup(),
            names
                .Index()
                .Aggregate(Crowd.Accounts(3), (rows, name) => rows.Replace($"Customer {name.Index + 1}", name.Item)),
            Crowd.February(1, 1, kwh: 0)
        );
        await using var portal = await TestPortal.Start(book);
        var item = $"/work/items/{(await book.Rows("work-items", "id")).Single()}";
        var ana = await portal.SignIn(item);
        var bo = await portal.SignIn(item, "bo", "billing");
        await bo.Shows("Why it is here");

        await ana.Press("Release and bill");
        await ana.Shows("Solved on Mar 6, 2026, by ana.");
        await bo.Press("Release and bill");
        await bo.Shows("That item has already been solved, by ana.");
        Assert.Single(await book.Rows("bills", "number"));

        await ana.Follow("Customers");
        await ana.Follow("Balance");
        await Assertions.Expect(ana.Locator("tbody td:nth-child(2)")).ToHaveTextAsync([names[1], names[2], names[0]]);
        var csv = await (await ana.APIRequest.GetAsync("/lists/customer-list.csv")).TextAsync();
        Assert.All(["A1,<script>alert(1)</script>,", "A2,'=1+1,", "A3,A*B~C,"], row => Assert.Contains(row, csv));
        await ana.Follow("A1");
        await Assertions.Expect(ana.Locator("h1")).ToHaveTextAsync(names[0]);
        Assert.Equal(
            ["ana"],
            await book.Book.Database.Query<string>(
                $"SELECT actor FROM audit WHERE action = 'View' AND subject = 'customer/A1'"
            )
        );

        await book.Book.Get<Staff>().Edit(Actor.Operator, "bo", ["viewers"], disabled: false);
        Assert.Equal(403, (await bo.APIRequest.GetAsync("/lists/customer-list.csv")).Status);
    }

    [SkippableFact]
    public async Task takes_a_lockbox_file_on_the_payments_page_and_exports_its_references_whole()
    {
        const string reference = "LOCKBOX-2026-03-06-BATCH-17-ITEM-0042";
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Wires.Setup(), Crowd.Accounts(1));
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/payments");

        await ana.Upload(
            "Upload payments",
            "upload.txt",
            $"account,date,amount,reference\nA1,2026-03-06,20,{reference}\n"
        );

        await ana.Shows("LOCK…TEM-0042");
        Assert.Contains(reference, await (await ana.APIRequest.GetAsync("/lists/received-payments.csv")).TextAsync());
    }

    [SkippableFact]
    public async Task checks_the_contact_details_that_change_and_keeps_an_imported_extension()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Wires.Setup(), Market.ErcotFiles.Accounts(1).Replace("214-555-0100", "214-555-0100 x12"));
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/customers/A1");

        await ana.Press("Edit");
        await ana.Submit("Save", ("Phone", "555-0123"));
        await ana.Shows("A phone number has ten digits.");
        await ana.Submit("Save", ("Phone", "214-555-0100 x12"), ("Delivery", "email"));
        await ana.Shows("Bills by e-mail need an e-mail address.");
        await ana.Submit("Save", ("E-mail", "pat@example.com"));
        await ana.Shows("Saved.");

        var contact = (await book.Book.Database.StateOf<Domain.Customers.Customer>("A1")).Contact;
        Assert.Equal(("214-555-0100 x12", "pat@example.com"), (contact.Phone, contact.Email));
    }

    private static async Task SetUp(IPage page)
    {
        await page.Press("Enter the company");
        await page.Submit("Save");
        await page.Shows("Name: a value is needed.");
        await page.Submit("Save", ("Name", "Example Power"), ("DUNS", "12345"));
        await page.Shows("is not a DUNS number");
        await page.Submit("Save", ("DUNS", "1234567890000"));
        await page.Shows("Company Example Power");

        await page.Follow("Design a product");
        foreach (var (label, text) in new[] { ("Code", "PLAN"), ("Name", "The plan"), ("Price", "$0.10") })
            await page.GetByLabel(label, new() { Exact = true }).FillAsync(text);
        await page.Keyboard.PressAsync("Tab");
        await page.Shows("$200.00");
        await page.GetByLabel("Delivery", new() { Exact = true }).SelectOptionAsync("bundled");
        var facts = page.Locator("a[href*=bundled]", new() { HasText = "Facts Label" });
        Assert.StartsWith(
            "%PDF",
            await (await page.APIRequest.GetAsync(await facts.GetAttributeAsync("href"))).TextAsync()
        );
        await page.GetByLabel("Delivery", new() { Exact = true }).SelectOptionAsync("pass-through");
        await page.Press("Save");
        await page.Shows("The plan is saved.");

        await page.Follow("Taxes");
        await page.Press("Add a tax");
        await page.Submit("Save", ("Area", "city"), ("Code", "SALES"), ("Label", "Sales tax"), ("Rate", "8.25%"));
        await page.Shows("Sales tax");
        await page.Follow("Today");
        await page.Upload("Upload accounts", "upload.txt", Crowd.Accounts(501));
        await page.Shows("501 accounts");
    }
}
