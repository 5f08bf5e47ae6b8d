using Rep.Domain.Care;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Operations.Access;
using Rep.Operations.Care;
using Rep.Storage.Billing;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Care;

public class A_life_event
{
    private static readonly AccountNumber A = new("A");

    [Fact]
    public async Task of_a_death_ends_treatment_and_sends_the_estate_the_final_bill()
    {
        await using var test = await Owing("email=pat@example.com", "county=Dallas");
        await test.Advance("2026-03-31");
        Assert.NotNull((await test.Book.Grains.CustomerOf(A)).Treatment);
        var letters = (await test.Rows("letters", "kind")).Length;

        var death = new RecordDeath(
            TestBook.Date("2026-03-29"),
            "Sam Sample",
            new("9 Court St", "Waco", "TX", "76701")
        );
        await test.Ask("A", death);
        await test.Ask("A", death);
        Assert.Contains("estate", await test.Rows("work-items", "code"));
        await test.Advance("2026-04-03");
        await test.Import(Wires.Read("U2", "2026-03-04", "2026-04-02", 500, final: true));
        await test.SkipTo("2026-05-10", "2026-05-11", "2026-09-01");

        var final = (await test.Book.Database.BillsSince(A, TestBook.Date("2026-04-01"))).Single().Bill;
        Assert.Equal(
            ("Estate of Pat Sample", "9 Court St", DeliveryChannel.Print, true),
            (final.To.Name, final.To.Mailing.Street, final.To.Delivery, final.Final)
        );
        Assert.Null((await test.Book.Grains.CustomerOf(A)).Treatment);
        Assert.Equal(letters, (await test.Rows("letters", "kind")).Length);
        Assert.Empty(await test.Rows("orders", "kind"));
        Assert.Equal(["237.00"], await test.Rows("accounts", "balance"));
        Assert.DoesNotContain("estate", await test.Rows("work-items", "code"));
        await test.Verify();
    }

    [Fact]
    public async Task of_a_new_name_is_told_to_the_wires_company_and_leaves_old_bills()
    {
        await using var test = await Owing("zip=75201");

        await test.Book.Get<CareDesk>().ChangeName(Actor.Operator, A, new("Pat Newname", "Marriage certificate"), "r1");
        await test.Book.Get<CareDesk>().ChangeName(Actor.Operator, A, new("Pat Newname", "Marriage certificate"), "r2");
        await test.Book.Settle();

        Assert.Equal(["contact-change"], await test.Rows("orders", "kind"));
        Assert.Equal(["Pat Newname"], await test.Rows("accounts", "name"));
        Assert.Equal("Pat Sample", (await test.Book.Database.BillsSince(A, default)).Single().Bill.To.Name);
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task of_a_moved_balance_goes_once_and_only_to_the_same_person(Engine engine)
    {
        await using var test = await TestBook.Start(engine: engine);
        await test.Import(
            Wires.Setup(),
            Wires.Account("start=2026-02-02"),
            Wires.Read("U1", "2026-02-02", "2026-03-04", 1000)
        );
        await test.Import(
            Wires.Account("account=B", "name=PAT SAMPLE", $"esiid={Wires.OtherPoint}"),
            Wires.Account("account=C", "name=Lee Other", "esiid=10443720000000009")
        );
        var desk = test.Book.Get<CareDesk>();
        Task Move(string from, string to, decimal dollars, string request) =>
            desk.TransferBalance(Actor.Operator, new(from), to, Money.Round(dollars), request);

        await Move("A", "b", 100, "once");
        await Move("A", "b", 100, "once");
        Assert.Contains("Lee Other", (await Assert.ThrowsAnyAsync<Refusal>(() => Move("A", "C", 10, "other"))).Message);
        Assert.Contains("$40.00", (await Assert.ThrowsAnyAsync<Refusal>(() => Move("A", "B", 40.01m, "more"))).Message);
        await Assert.ThrowsAnyAsync<Refusal>(() => Move("A", "B", -5, "no credit"));
        Assert.Equal(["A 40.00", "B 100.00", "C 0.00"], await test.Rows("accounts", "account", "balance"));

        await test.Import("account,date,amount,reference\nA,2026-03-06,70,CHK1\n");
        await Move("A", "B", -30, "credit");
        Assert.Equal(["A 0.00", "B 70.00", "C 0.00"], await test.Rows("accounts", "account", "balance"));
        await test.Verify();
    }

    [Fact]
    public async Task of_a_move_keeps_the_price_and_the_end_of_the_contract()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(
            """{"products": [{"code": "PLAN", "name": "Steady 12", "from": "2026-03-01", "termMonths": 12, "components": [{"type": "energy", "price": 0.2}]}]}"""
        );
        using var visitor = await Visitor.SignedIn(shop, "A1001");
        var join = $"/join?esiid={Storefront.Flat}&keep={Wires.Point}";

        Assert.Contains("Move with my plan from 1 Example St", await visitor.Sees($"/shop?esiid={Storefront.Flat}"));
        Assert.Contains("You keep your price until February 2, 2027", await visitor.Sees(join));
        Assert.Contains("We have your order", await visitor.Submit(join, "join", "date=2026-03-20", "consent=on"));

        var catalogue = await shop.Book.Book.Catalogue();
        var moved = (await shop.Book.Book.Grains.CustomerOf(new("A1001")))
            .LatestAt(EsiId.Parse(Storefront.Flat))
            .Contracts.Single();
        Assert.Equal((0.10m, TestBook.Date("2027-02-02")), (moved.EnergyPrice(catalogue), moved.Ends(catalogue)));
        Assert.NotNull(moved.Documents);

        using var stranger = await Visitor.SignedIn(shop, "A1002");
        Assert.Equal(400, (await stranger.Get(join)).Status);
    }

    [Fact]
    public async Task of_low_income_from_a_list_spares_the_late_fee_within_its_dates()
    {
        await using var test = await Owing();
        await test.Import(
            Wires.Account("account=B", "start=2026-02-02", $"esiid={Wires.OtherPoint}"),
            Wires.Read("V1", "2026-02-02", "2026-03-04", 1000, Wires.OtherPoint)
        );

        var report = await test.TryImport(
            $"ESI ID;Account;Eligible from;Eligible to\n{Wires.Point};;3/1/2026;3/31/2026\n;b;1/1/2026;2/28/2026\n10443720000000009;;3/1/2026;\n"
        );
        await test.Advance("2026-03-27");

        Assert.Contains("We serve nobody", Assert.Single(report.Files[0].Refusals));
        Assert.Equal(["A 140.00", "B 147.00"], await test.Rows("accounts", "account", "balance"));
    }

    [Theory]
    [InlineData(ProtectionKind.CriticalCare, "reminder")]
    [InlineData(ProtectionKind.Pledge, "reminder")]
    [InlineData(ProtectionKind.Bankruptcy, "")]
    [InlineData(ProtectionKind.CollectionsHold, "")]
    public async Task of_a_protection_brings_a_reminder_at_most(ProtectionKind kind, string letters)
    {
        await using var test = await Owing();
        await test.Ask("A", new Protect(new(kind, TestBook.Date("2026-03-06"), null, null)));

        await test.Advance("2026-04-15");

        Assert.Equal(letters, string.Join(' ', await test.Rows("letters", "kind")));
    }

    [Fact]
    public async Task of_a_second_person_is_the_customers_to_add_and_remove()
    {
        await using var shop = await Storefront.Open();
        using var visitor = await Visitor.SignedIn(shop, "A1001");

        Assert.Contains("Remove Sam Helper", await visitor.Submit("/my/settings", "allow", "person=Sam Helper"));
        Assert.Contains(
            "Un nombre tiene de 1 a 60",
            await visitor.Submit("/my/settings?lang=es", "allow", $"person={new string('x', 61)}")
        );
        await visitor.Submit("/my/settings", "disallow");

        Assert.Empty((await shop.Book.Book.Grains.CustomerOf(new("A1001"))).AllowedPeople);
    }

    [SkippableFact]
    public async Task is_recorded_by_staff_on_the_customers_page()
    {
        await using var test = await Owing();
        await test.Import(Wires.Account("account=B", $"esiid={Wires.OtherPoint}"));
        await using var portal = await TestPortal.Start(test);
        var page = await portal.SignIn("/customers/A");

        await page.GetByText("Life events").ClickAsync();
        await page.Press("Move the balance");
        await page.GetByLabel("To account").FillAsync("b");
        await page.Press("Review");
        await page.Press("Move $140.00");
        await page.ClosesItsForm();
        await page.Press("A death");
        await page.GetByLabel("Date of death").FillAsync("3/1/2026");
        await page.Press("Review");
        await page.Press("Record the death");

        await Microsoft.Playwright.Assertions.Expect(page.Locator("h1")).ToContainTextAsync("Estate of Pat Sample");
        Assert.Equal(["0.00", "140.00"], await test.Rows("accounts", "balance"));
    }

    /// <summary>Account A, with a bill of $140.00 that is due on 23 March.</summary>
    private static async Task<TestBook> Owing(params string[] cells)
    {
        var test = await TestBook.Start();
        await test.Import(
            Wires.Setup(),
            Wires.Account(["start=2026-02-02", .. cells]),
            Wires.Read("U1", "2026-02-02", "2026-03-04", 1000)
        );
        return test;
    }
}
