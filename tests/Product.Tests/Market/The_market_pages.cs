using Microsoft.Playwright;
using Rep.Tests.Customers;
using static Rep.Tests.Market.ErcotFiles;

namespace Rep.Tests.Market;

public class The_market_pages
{
    [SkippableFact]
    public async Task follow_a_service_point_from_an_order_to_the_answer()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Setup(""" "polrProduct": "PLAN" """), Accounts(1));
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn($"/service-points/{Point(1)}");

        await page.Press("Place an order");
        await page.Submit("Send", ("Order", "move-out"));
        await page.Shows("A move-out needs a date.");
        await page.Submit("Send", ("Date", "3/20/2026"));
        await page.Shows("is queued.");
        await page.Follow("Market");
        await page.Press("Send now");
        await page.Shows("1 file sent.");

        var answers =
            Registration("25", 1, "WQ*002", (await book.Rows("orders", "reference")).Single(), "DTM*151*20260323~")
            + Registration("14", 2, "7*021", "TS2", "DTM*150*20260309~", mark: "TS");
        await page.Upload("Upload files", "answers.x12", answers);
        await page.Shows("2 records were imported.");
        await page.Follow("Mass transition");
        await page.Shows("not in a customer file");
        await page.Follow("Files out");
        await page.Shows("-registration.x12");
        await page.Follow("Files in");
        await page.Follow("answers.x12");
        await page.Follow("814_25 " + Formats.Market.MessageNames.Of("814_25"));
        await page.Shows("DTM*151*20260323");
        await page.Follow("Service point");
        await page.Shows("Conversation with the market");
        await page.Shows("Mar 23, 2026");
        await page.Follow("814_24 " + Formats.Market.MessageNames.Of("814_24"));
        await page.Shows("DTM*376*20260320");
    }

    [SkippableFact]
    public async Task take_a_new_customer_from_an_address_to_an_order_and_move_an_old_one()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Storefront.Setup(), Storefront.Extract, Accounts(1));
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn("/new-order");

        await page.Submit("Look up", ("Address", "123 North Main Street apt 4"));
        await page.Shows(Storefront.Flat);
        await page.Press("Choose");
        await page.Shows("$154.00");
        await page.Press("Choose");
        await page.Submit(
            "Check credit",
            ("Name", "Lee <b>Newcomer"),
            ("Phone", "555"),
            ("Credit score", "600"),
            ("Proof of consent", "Call 17")
        );
        await page.Shows("A deposit of $150.00 will be asked for.");
        await page.Press("Send the order");
        await page.Shows("A phone number has ten digits.");
        await page.Submit("Send the order", ("Phone", "(214) 555-0123"));
        await Assertions.Expect(page.Locator("h1")).ToHaveTextAsync("Lee <b>Newcomer");

        await page.GotoAsync("/customers/A1");
        await page.Press("Move");
        await page.Submit("Send the move-out, and choose the new address", ("Last day", "March 20, 2026"));
        await page.Press("Enter one that is not listed");
        await page.Submit(
            "Use it",
            ("ESI ID", Point(77)),
            ("Street", "7 New Rd"),
            ("City", "Dallas"),
            ("ZIP code", "75202")
        );
        await page.Press("Choose");
        await page.Submit("Send the order", ("Date", "3/20/26"), ("Proof of consent", "Call 18"));
        await Assertions.Expect(page.Locator("h1")).ToHaveTextAsync("Pat Sample");

        Assert.Equal(
            ["1 move-out 2026-03-20", "4 switch", "77 move-in 2026-03-20"],
            await book.ByPoint("orders", "kind", "effective")
        );
        Assert.Contains("77 A1 PLAN", await book.ByPoint("services", "account", "product"));
        Assert.Contains("deposit", await book.Rows("letters", "kind"));
    }
}
