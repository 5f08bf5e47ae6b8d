using Microsoft.Playwright;
using Rep.Operations.Access;
using Rep.Operations.TakingOver;
using Rep.Tests.Billing;
using static Rep.Tests.TakingOver.Moving;

namespace Rep.Tests.TakingOver;

public class A_comparison_with_the_old_system
{
    // Each of ours is 100.00 of energy, 4.95 a month and 40.00 of delivery, with 11.96 of tax.
    private const string Bills = """
        Account,Bill,Date,Start,End,kWh,Taxes,Total
        A,1,2026-03-05,2026-02-02,2026-03-03,1000,11.96,156.91
        B,2,2026-03-05,2026-02-02,2026-03-04,1000,9.06,154.01
        C,3,2026-03-05,2026-02-02,2026-03-04,1000,11.95,156.90
        D,4,2026-03-05,2026-02-02,2026-03-04,1000,11.55,151.55
        E,5,2026-03-05,2026-02-02,2026-03-04,1100,12.78,167.73
        F,6,2026-03-05,2026-02-02,2026-03-04,0,3.71,48.66
        H,8,2026-03-05,2026-02-02,2026-03-04,1000,12.78,167.73
        Z,9,2026-03-05,2026-02-02,2026-03-04,100,1.00,20.00
        """;

    private const string Lines =
        "account,bill,kind,label,amount\nH,8,,Power,110\nH,8,,Base,4.95\nH,8,,TDU,40\nH,8,tax,City,12.78\n";

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task finds_each_planted_difference_under_its_cause(Engine engine)
    {
        await using var book = await Billed(engine);

        var bills = (
            await book.Book.Get<OldSystemComparison>().Run(Actor.Operator, [FileOf(Bills), FileOf(Lines)])
        ).Single();

        var monthly = await Label(book, "monthly");
        var energy = await Label(book, "energy");
        Assert.Equal(
            [
                "B tax",
                "C rounding",
                $"D a charge: {monthly}",
                "E usage",
                "F bill missing here",
                "G bill missing there",
                $"H a charge: {energy}",
                "Z account missing here",
            ],
            (await book.Rows("differences", "account", "cause")).Order()
        );
        Assert.Matches(
            @"^bills: 1 of 9 agree to the cent \(11.1%\)\n  bill missing there .*\n  bill missing here .*held: zero-usage(.*\n)+  rounding .*$",
            $"{bills}"
        );

        await book.Import("account,date,amount,reference\nA,2026-03-06,50,77\n");
        var balances = (
            await book
                .Book.Get<OldSystemComparison>()
                .Run(
                    Actor.Operator,
                    [FileOf("account,balance\nA,156.91\nB,154.01\nC,156.91\nD,156.91\nE,100\nF,48.66\nG,156.91\nG,1\n")]
                )
        ).Single();

        Assert.Equal(
            [
                "A a payment",
                "B tax",
                "E a payment or credit missing here",
                "F bill missing here",
                "H account missing there",
            ],
            balances.Differences.Select(d => $"{d.Account} {d.Cause}").Order()
        );
        Assert.Equal((3, 1), (balances.Agreed, balances.Report.Refused));
    }

    [Fact]
    public async Task says_why_the_disconnect_lists_differ()
    {
        await using var book = await TestBook.Start("2026-03-09", shadow: true);
        await book.Import(
            Wires.Setup(),
            Accounts("balance", "A,200", "B,200", "C,200", "D,0", "E,200"),
            "account,step,noticeDate,noticeAmount\nA,noticed,2026-02-20,200\nB,noticed,2026-02-20,200\nE,noticed,2026-03-05,200\n",
            "account,protection,from\nC,critical-care,2026-01-01\n"
        );
        await book.Advance("2026-03-10");

        var found = (
            await book
                .Book.Get<OldSystemComparison>()
                .Run(
                    Actor.Operator,
                    [FileOf("Account,Disconnect date\nA,2026-03-10\nC,2026-03-10\nD,2026-03-10\nE,2026-03-10\n")]
                )
        ).Single();

        Assert.Equal(1, found.Agreed);
        Assert.Equal(
            ["B disconnected only here", "C protected here", "D paid here", "E notice runs longer here"],
            found.Differences.Select(d => $"{d.Account} {d.Cause}").Order()
        );
    }

    [SkippableFact]
    public async Task is_shown_side_by_side_in_a_portal_whose_every_page_says_shadow_until_it_goes_live()
    {
        await using var book = await Billed(Engine.Sqlite);
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn("/admin/taking-over");
        Task Upload(string label, string text) => page.Upload(label, "upload.csv", text);
        foreach (var path in new[] { "/sign-in", "/customers", "/shop" })
            Assert.Contains("Shadow book", await (await page.APIRequest.GetAsync(path)).TextAsync());
        Assert.StartsWith(
            "account,date,due,unpaid",
            await (await page.APIRequest.GetAsync("/admin/taking-over/templates/open-bills.csv")).TextAsync()
        );

        await page.Press("Map columns");
        await page.Submit("Next", ("Table", "past-bills"));
        await page.Submit("Save", ("total", "INV_AMT"));
        await page.Shows("INV_AMT → total");
        await Upload(
            "Dry run",
            "account,date,start,end,kwh,INV_AMT\nA,2026-02-03,2026-01-02,2026-02-02,900,130\nQ,2026-02-03,2026-01-02,2026-02-02,900,130\n"
        );
        await page.Shows("The rows that your dry run refused");
        Assert.True((await page.APIRequest.GetAsync("/admin/taking-over/refused.zip")).Ok);
        await Upload(
            "Import",
            "account,bill,date,start,end,kwh,INV_AMT\nA,551,2026-02-03,2026-01-02,2026-02-02,900,130\n"
        );
        await page.Shows("1 record was imported.");
        await Upload("Compare", Bills.Replace("Total", "INV_AMT"));
        await page.Shows("Bills: 11.1% agree");
        await page.Follow("tax");
        await page.Shows("Tax is $9.06 there, and $11.96 here.");
        await page.Follow("tax");
        await page.Shows("The old system");
        await page.Shows("Sales Tax");
        await page.GotoAsync("/customers/A");
        await page.GetByText("Bill 551 of the old system").ClickAsync();
        await page.Shows("900 kWh for $130.00");

        await page.GotoAsync("/admin/taking-over");
        await Upload("Go live on closing totals", await book.Text("closing-totals"));
        await page.Shows("The book went live on");
        await Assertions.Expect(page.Locator(".shadow-banner")).ToBeHiddenAsync();
    }

    private static async Task<string> Label(TestBook book, string kind) =>
        await book.Book.Database.First<string>($"SELECT label FROM bill_lines WHERE kind = {kind}");

    private static async Task<TestBook> Billed(Engine engine)
    {
        var book = await TestBook.Start(engine: engine, shadow: true);
        await book.Import([
            Wires.Setup("""{"type": "energy", "price": 0.10}, {"type": "monthly", "amount": 4.95}"""),
            Accounts("taxArea", [.. "ABCDEFGH".Select(account => $"{account},city")]),
            .. "ABCDEFGH".Select(
                (account, i) =>
                    Wires.Read($"U{account}", "2026-02-02", "2026-03-04", account == 'F' ? 0 : 1000, Point(i + 1))
            ),
        ]);
        return book;
    }
}
