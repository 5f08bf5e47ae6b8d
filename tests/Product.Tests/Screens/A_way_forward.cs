using Microsoft.Playwright;
using Rep.Domain.Market;
using Rep.Operations.Access;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Tests.Billing;
using Rep.Tests.Market;
using static Rep.Tests.Market.ErcotFiles;

namespace Rep.Tests.Screens;

public class A_way_forward
{
    [SkippableFact]
    public async Task from_a_rejected_order_is_to_correct_it_and_send_it_again()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Setup());
        var order = await book.Order(OrderKind.MoveIn, 7, "2026-03-20");
        await book.Send();
        await book.Advance("2026-03-09");
        await book.Import(Registration("17", 7, "U*021", order, "REF*7G*ZIP*ZIP DOES NOT MATCH~"));
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/customers/A7");

        await ana.Shows("Rejected since Mar 9, 2026");
        await ana.Locator(".figure", new() { HasText = "Order rejected" }).ClickAsync();
        await ana.Shows("was rejected: ZIP does not match (code ZIP).");
        await ana.Press("Correct and send again");
        await Assertions.Expect(ana.GetByLabel("Date", new() { Exact = true })).ToHaveValueAsync("Mar 20, 2026");
        await Assertions.Expect(ana.GetByLabel("ZIP code")).ToHaveValueAsync("75201");
        await ana.Submit("Send again", ("ZIP code", "752"));
        await ana.Shows("A ZIP code has five digits, or nine.");
        await ana.Submit("Send again", ("ZIP code", "75202"));
        await ana.Shows("Solved on Mar 9, 2026, by ana.");

        await ana.Follow("A7");
        await ana.Shows("Await the move-in");
        await book.Send();
        Assert.Contains("*75202~", book.Sent("814")[^1]);
        Assert.Equal(["move-in rejected", "move-in sent"], (await book.Rows("orders", "kind", "status")).Order());
        await book.Verify();
    }

    [Theory]
    [InlineData(7)]
    [InlineData(8)]
    public async Task from_a_rejected_switch_may_be_a_move_in_here_or_at_another_point_and_only_once(int point)
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup());
        var order = await book.Order(OrderKind.Switch, 7);
        await book.Send();
        await book.Import(Registration("02", 7, "U*021", order, "REF*7G*008~"));
        var corrections = book.Book.Get<OrderCorrections>();
        var failed = (await corrections.Correctable(EsiId.Parse(Point(7)))).Single();
        var mended = await corrections.AsSent(failed) with
        {
            Kind = OrderKind.MoveIn,
            Point = Point(point),
            Date = new(2026, 3, 10),
        };

        await corrections.SendAgain(Actor.Operator, failed, mended);
        await Assert.ThrowsAsync<Refusal>(() => corrections.SendAgain(Actor.Operator, failed, mended));
        await book.Book.Settle();

        Assert.Contains($"{point} A7 PE PLAN", await book.ByPoint("services", "account", "status", "product"));
        Assert.Empty(await book.Rows("work-items", "code"));
        await book.Verify();
    }

    [SkippableFact]
    public async Task from_a_variance_is_a_backdated_order_and_a_withdrawn_one_can_be_filed_again()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(
            Setup(),
            Accounts(1),
            $"UIDESIID,ESIID,STARTTIME,STOPTIME,ADDTIME\n7,{Point(1)},01/01/2001 00:00:00,,03/01/2026 04:00:00",
            "UIDESIID,STARTTIME,STOPTIME,ADDTIME,STATUS\n7,02/20/2026 00:00:00,,03/01/2026 04:00:00,A"
        );
        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "reconcile");
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn($"/variances/of/{(await book.Rows("variances", "id")).Single()}");

        await ana.Shows("try a move-in backdated to Feb 3, 2026");
        await ana.Press("Send a backdated move-in");
        await ana.Submit("Send");
        await ana.Shows("A move-in backdated to Feb 3, 2026, order R");
        await book.Send();
        Assert.Contains("20260203", book.Sent("814").Single());

        var order = (await book.Rows("orders", "reference")).Single();
        await book.Import(
            InitialRead(1, order, "20260203"),
            Registration("05", 1, "WQ*021", order, "DTM*150*20260203~")
        );
        Assert.Equal(["move-in complete"], await book.Rows("orders", "kind", "status"));
        Assert.Equal(["1 E 2026-02-03"], await book.ByPoint("services", "status", "start"));
        Assert.Empty(await book.Rows("letters", "kind"));
        Assert.Empty(await book.Book.Get<OwnOrders>().Of(new("A1")));

        await ana.Press("File");
        await ana.Press("Record a step");
        await ana.Submit("Save", ("State", "withdrawn"), ("Issue number", "555"));
        await ana.ClosesItsForm();
        await ana.Press("File again");
        await ana.Shows("Bulk-insert CSV");
        Assert.Equal(["new "], await book.Rows("variances", "state", "issue"));
        await book.Verify();
    }

    [SkippableFact]
    public async Task from_a_mistake_on_an_account_is_to_see_it_and_take_it_back()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Customers.Storefront.Setup(), Accounts(1, deposit: "150").Replace(",untaxed", ","));
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/customers/A1");
        await ana.Shows("$150.00 held");

        await ana.Press("Protect");
        await ana.Submit("Protect it", ("Protection", "bankruptcy"), ("Reason", "Wrong account"));
        await ana.Press("Remove");
        await ana.Submit("Remove it", ("Reason", "A mistake"));
        await ana.Shows("The protection is removed.");
        Assert.Empty((await book.Book.Grains.CustomerOf(new("A1"))).Protections);

        await ana.Press("Own price");
        await ana.Submit("Save", ("Price", "0.099"), ("Until", "one day"));
        await ana.Shows("Until: ");
        await ana.Submit("Save", ("Until", ""));
        await ana.Shows("9.9¢ a kWh from Mar 6, 2026");
        await ana.Press("Withdraw");
        await ana.Submit("Withdraw it");
        await ana.ClosesItsForm();

        await ana.Press("Change product");
        await ana.GetByLabel("Open the calendar").ClickAsync();
        await ana.Locator(".mud-picker-calendar-day:not(.mud-hidden)", new() { HasTextRegex = new(@"^\s*25\s*$") })
            .ClickAsync();
        await Assertions.Expect(ana.GetByLabel("From", new() { Exact = true })).ToHaveValueAsync("Mar 25, 2026");
        await ana.Submit("Change", ("Product", "FLEX"));
        await ana.Shows("From Mar 25, 2026: Flexible");

        await ana.Press("Correct");
        await ana.Submit("Save", ("Street", "9 Peña Blvd"), ("State", "Texass"));
        await ana.Shows("Give the state's two letters");
        await ana.Submit("Save", ("State", "texas"));
        await ana.Shows("9 Peña Blvd, Dallas, TX 75201");
        Assert.Single(await book.Book.Get<Search>().For(Actor.Operator, "pena"));
        Assert.Empty(await book.Book.Get<Search>().For(Actor.Operator, "main"));

        await ana.Press("Edit");
        await ana.Submit("Save", ("City", "Waco"));
        await ana.Shows("An address needs a street.");
        await ana.Submit("Save", ("City", ""));
        await ana.Shows("Nothing was changed, so nothing was saved.");
        Assert.Empty((await book.Book.Grains.CustomerOf(new("A1"))).Supplies.Single().PriceChanges);
        await book.Verify();
    }

    [SkippableFact]
    public async Task from_a_bad_upload_is_a_count_and_a_file_of_all_its_refusals()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Setup(), Accounts(1));
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/payments");
        var rows = string.Concat(Enumerable.Range(1, 70).Select(n => $"A1,2026-03-06,much,{n}\n"));

        await ana.Upload(
            "Upload payments",
            "lockbox.csv",
            $"account,date,amount,reference\nA1,2026-03-06,5,OK\n{rows}"
        );
        await ana.Shows("1 record was imported. 70 records were refused.");
        var link = await ana.GetByRole(AriaRole.Link, new() { Name = "Download 70 refusals" })
            .GetAttributeAsync("href");
        Assert.Equal(71, (await (await ana.APIRequest.GetAsync(link)).TextAsync()).Trim().Split('\n').Length);
        Assert.Equal(400, (await (await portal.SignIn("/profile", "bo")).APIRequest.GetAsync(link)).Status);

        await ana.Open("/admin/taking-over");
        await ana.Upload("Compare", "lockbox.csv", "Account,Date,Amount,Check Number\nA1,2026-03-06,5,OK\n");
        await ana.Shows("This looks like a payments file");
    }

    [SkippableFact]
    public async Task by_keyboard_on_a_phone_and_Today_keeps_up_by_itself()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(Wires.Setup(), Work.Crowd.Accounts(2), Work.Crowd.February(1, 1, kwh: 1000));
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn();
        await ana.Shows("1 bill");
        await book.Import(Work.Crowd.February(2, 1, kwh: 1000));
        await ana.Shows("2 bills");
        await ana.Locator(".mud-chart-bar").Last.HoverAsync(new() { Force = true });

        await ana.Keyboard.PressAsync("/");
        await ana.Keyboard.TypeAsync("a1\n");
        await ana.GetByRole(AriaRole.Button, new() { Name = "Take a payment" }).PressAsync("Enter");
        await Assertions.Expect(ana.GetByLabel("Amount")).ToBeFocusedAsync();
        await ana.Keyboard.PressAsync("Tab");
        await ana.Keyboard.PressAsync("Tab");
        await ana.Keyboard.TypeAsync("1001\n");
        await Assertions.Expect(ana.Locator(".review")).ToBeFocusedAsync();
        await ana.Keyboard.PressAsync("Tab");
        await ana.Keyboard.PressAsync("Enter");
        await ana.Shows("The payment of $151.55 is posted.");

        await ana.SetViewportSizeAsync(390, 800);
        await ana.Locator(".mud-drawer--closed").WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await ana.Press("Open the menu");
        await ana.Follow("Billing");
        await Assertions.Expect(ana.Locator("h1")).ToHaveTextAsync("Billing");
        await Assertions.Expect(ana.Locator(".sidebar")).ToBeHiddenAsync();
    }
}
