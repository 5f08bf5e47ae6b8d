using Rep.Operations.Access;
using Rep.Operations.Billing;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Billing;

public class A_cancel
{
    private const string Feb = "2026-02-02";
    private const string Mar = "2026-03-04";
    private const string ThreeLines = """{"type": "monthly", "amount": 10.10}, {"type": "energy", "price": 0.101}""";

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task reverses_the_stored_bill_and_not_a_new_working_of_it(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(
            Setup(ThreeLines),
            Account("taxArea=city"),
            Usage("U1", Feb, Mar, 100),
            Invoice("I1", "U1", Feb, Mar, 10.10m)
        );
        Assert.Equal(["30.30 2.50 32.80"], await book.Rows("bills", "charges", "taxes", "total"));
        await book.Import(Setup().Replace("0.0825", "0.02"));

        await book.Import(Usage("C1", Feb, Mar, 100, cancels: "U1"));

        Assert.Equal(["cancelled"], await book.Rows("bills", "status"));
        Assert.Equal(["0.00"], await book.Rows("accounts", "balance"));
        Assert.Equal(["E"], await book.Rows("services", "status"));
        await book.Verify();
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3), InlineData(4), InlineData(5), InlineData(6)]
    public async Task and_its_rebill_end_the_same_in_any_order(int seed)
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account());
        string[] files =
        [
            Usage("U1", Feb, Mar, 1900),
            Invoice("I1", "U1", Feb, Mar, 90),
            Usage("C1", Feb, Mar, 1900, cancels: "U1"),
            Invoice("C2", "U1", Feb, Mar, 90, cancels: "I1"),
            Usage("U2", Feb, Mar, 1090),
            Invoice("I2", "U2", Feb, Mar, 50),
        ];
        string[] twice = [.. files, .. files];
        new Random(seed).Shuffle(twice);

        foreach (var file in twice)
            await book.Import(file);

        Assert.Equal(
            ["159.00 issued"],
            (await book.Rows("bills", "total", "status")).Where(bill =>
                bill.EndsWith("issued", StringComparison.Ordinal)
            )
        );
        Assert.Equal(["159.00"], await book.Rows("accounts", "balance"));
        Assert.Empty(await book.Rows("work-items"));
        await book.Verify();
    }

    [Fact]
    public async Task of_the_invoice_alone_rebills_the_usage_and_applies_the_payment_again()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Read("U1", Feb, Mar, 1000));
        await book.Import("account,date,amount,reference\nA,2026-03-06,140.00,CHK1\n");

        await book.Import(Invoice("C1", "U1", Feb, Mar, cancels: "IU1"), Invoice("I2", "U1", Feb, Mar, 55));

        Assert.Equal(
            ["140.00 cancelled 0.00 140.00", "155.00 issued 140.00 15.00"],
            await book.Rows("bills", "total", "status", "previousBalance", "amountDue")
        );
        Assert.Equal(["15.00 15.00"], await book.Rows("accounts", "balance", "current"));
        Assert.Contains(
            BillPaper.Of(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0002"))).Periods,
            period => period.Reverses == "A-0001"
        );
        await book.Verify();
    }

    [Fact]
    public async Task of_one_period_on_a_shared_bill_rebills_the_others()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account("oneBill=yes"), Account($"esiid={OtherPoint}"), Read("U1", Feb, Mar, 100));
        Assert.Empty(await book.Rows("bills"));
        await book.Import(Read("U2", Feb, Mar, 200, OtherPoint));

        await book.Import(Usage("C1", Feb, Mar, 100, cancels: "U1"), Invoice("C2", "U1", Feb, Mar, cancels: "IU1"));
        await book.Advance("2026-03-11");

        Assert.Equal(
            ["110.00 cancelled 2026-03-06", "60.00 issued 2026-03-11"],
            await book.Rows("bills", "total", "status", "date")
        );
        await book.Verify();
    }

    [Fact]
    public async Task by_staff_shows_the_new_total_first_and_is_done_once()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Read("U1", Feb, Mar, 1000));
        await book.Import(Setup("""{"type": "energy", "price": 0.09}"""));

        var preview = await book
            .Book.Get<Rebilling>()
            .Preview(Actor.Operator, new RebillScope(Product: "plan"))
            .SingleAsync();
        Assert.Equal((new Money(14000), new Money(13000)), (preview.Was, preview.Now));
        Assert.Single(await book.Rows("bills"));
        await book.Book.Get<Rebilling>().Run(Actor.Operator, new RebillScope(Bill: new("A-0001")), "Wrong price");
        await book.Book.Get<Rebilling>().Run(Actor.Operator, new RebillScope(Bill: new("A-0001")), "Wrong price");

        Assert.Equal(["140.00 cancelled", "130.00 issued"], await book.Rows("bills", "total", "status"));
        await book.Verify();
    }

    [Theory]
    [InlineData(500, "-51.00", "")] // $50 overbilled for six months at 4% a year
    [InlineData(1500, "-140.00", "back-billing-limit")]
    public async Task half_a_year_on_credits_interest_or_holds_the_underbilling(int kwh, string balance, string held)
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(more: """ "settings": {"overbillingInterestRate": 0.0397} """),
            Account(),
            Read("U1", Feb, Mar, 1000)
        );
        await book.Import("account,date,amount,reference\nA,2026-03-06,140.00,CHK1\n");
        await book.Book.Database.Execute(
            $"UPDATE book SET sandbox_date = '2026-09-07', catalogue_version = catalogue_version + 1"
        );

        await book.Import(
            Usage("C1", Feb, Mar, 1000, cancels: "U1"),
            Invoice("C2", "U1", Feb, Mar, cancels: "IU1"),
            Read("U2", Feb, Mar, kwh)
        );
        Assert.Equal([balance], await book.Rows("accounts", "balance"));
        Assert.Equal(held, string.Concat(await book.Rows("work-items", "code")));

        await book.Solve("back-billing-limit", "write-off", "Too old");
        Assert.Equal([held == "" ? balance : "0.00"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }
}
