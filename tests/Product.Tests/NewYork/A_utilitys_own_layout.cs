using Rep.Domain.Billing;
using static Rep.Tests.NewYork.Utility;

namespace Rep.Tests.NewYork;

public class A_utilitys_own_layout
{
    private const string Days = "DTM*150*20260203~DTM*151*20260304~";

    [Theory]
    [InlineData($"PTD*BO***OZ*EL~QTY*QD*500*KH~{Days}", null)]
    [InlineData($"PTD*SU~{Days}QTY*KA*500*KH~", null)]
    [InlineData($"PTD*SU***OZ*EL~QTY*FL*1~MEA*AN*PRQ*500*KH~{Days}", null)]
    [InlineData($"PTD*BO***OZ*EL~{Days}QTY*QD*500*KH~QTY*87*200*KH~", 200)]
    [InlineData($"PTD*BO***OZ*EL~{Days}QTY*QD*500*KH~MEA*AN*PRQ*500*KH~QTY*87*200*KH~MEA*AN*PRQ*200*KH~", 200)]
    public async Task of_usage_is_billed_for_what_was_used_and_never_for_what_was_sent(string loops, int? exported)
    {
        await using var book = await Open(Accounts(Feb, "1"));

        await book.Import(Usage(1, "U1", loops));

        Assert.Equal(["A1 issued 50.00"], await book.Bills());
        Assert.Equal(
            exported,
            (await book.Book.Database.First<BillRow>($"SELECT * FROM bills")).Bill.Sections[0].Usage.Exported
        );
    }

    [Theory, InlineData("REF*12*001*U~"), InlineData("REF*12**001~")]
    public async Task of_an_unmetered_service_is_billed_beside_the_meter_with_one_base_charge(string number)
    {
        await using var book = await Open(Accounts(Feb, "1 dual electric BASE"));
        var light = Usage(1, "U2", Loop(Feb, Mar, "MEA*AN*PRQ*40*KH~", kind: "BC")).Replace("REF*12*001~", number);

        await book.Import(light, Usage(1, "U1", Feb, Mar, 500));

        Assert.Equal(["A1 issued 55.00", "A1 issued 4.00"], await book.Bills());
        Assert.Empty(await book.Items());
    }

    [Theory, InlineData(true, true), InlineData(true, false), InlineData(false, true)]
    public async Task of_its_fees_is_our_own_cost_once(bool invoiced, bool withheld)
    {
        await using var book = await Open(Accounts(Feb, "1"));

        if (invoiced)
            await book.Import(Invoice(1, "F1", "", Feb, Mar, 25).Replace("REF*12*001~", "REF*AJ*9000~"));
        if (withheld)
            await book.Import(Remittance("T1", -25, "9000*AJ*-25").Replace("RMR*12*", "RMR*14*"));

        Assert.Equal(
            Money.Round(25),
            await book.Book.Database.First<Money>(
                $"SELECT sum(amount) FROM postings WHERE ledger = {Ledger.MarketFees}"
            )
        );
        Assert.Empty(await book.Items());
        await book.Verify();
    }

    [Fact]
    public async Task is_read_by_its_senders_market_even_if_it_looks_like_Texas()
    {
        await using var book = await Open(Accounts(Feb, "1"));

        await book.Import(Usage(1, "U1", Feb, Mar, 500, refs: "REF*Q5**77~"));

        Assert.Equal(["A1 issued 50.00"], await book.Bills());
    }
}
