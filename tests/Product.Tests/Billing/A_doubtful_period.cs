using Rep.Domain.Collections;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Billing;

public class A_doubtful_period
{
    private const string Feb = "2026-02-02";
    private const string Mar = "2026-03-04";

    public static TheoryData<string, string, bool> Doubts =>
        new()
        {
            // code, what comes, whether staff may release it
            { "bad-period", Read("U1", Mar, Mar, 100), false },
            { "bad-period", Read("U1", Feb, "2026-03-07", 100), false },
            { "unknown-service-point", Read("U1", "2024-12-20", "2025-01-20", 100), false },
            { "zero-usage", Read("U1", Feb, Mar, 0), true },
            { "negative-usage", Read("U1", Feb, Mar, -5), true },
            { "invoice-dates", Usage("U1", Feb, Mar, 100) + Invoice("I1", "U1", Feb, "2026-03-03"), true },
            { "invoice-quantity", Usage("U1", Feb, Mar, 100) + Invoice("I1", "U1", Feb, Mar, kwh: 102), true },
            { "high-bill", Read("U1", Feb, Mar, 24_601), true },
        };

    [Theory, MemberData(nameof(Doubts))]
    public async Task is_held_under_its_code_and_billed_only_when_released(string code, string market, bool releasable)
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), market);
        Assert.Equal([code], await book.Rows("work-items", "code"));
        Assert.Empty(await book.Rows("bills"));
        await book.Verify();

        if (releasable)
            await book.Solve(code, "release");
        else
            await Assert.ThrowsAsync<Refusal>(() => book.Solve(code, "release"));

        Assert.Equal(releasable ? 1 : 0, (await book.Rows("bills")).Length);
        Assert.Equal(releasable ? 0 : 1, (await book.Rows("work-items")).Length);
        await book.Verify();
    }

    [Theory]
    [InlineData(1350, "")] // 45 a day: the mean of 30, plus five deviations of 10%
    [InlineData(1351, "high-usage")]
    public async Task is_high_when_more_than_five_deviations_above_its_history(int kwh, string held)
    {
        await using var book = await TestBook.Start();
        var history = Enumerable
            .Range(1, 6)
            .Select(i => TestBook.Date(Feb).PlusDays(-30 * i))
            .Select(day => (day.Iso(), day.PlusDays(30).Iso(), 900m));

        await book.Import(Setup(), Account(), Read("U1", Feb, Mar, kwh), History([.. history]));

        Assert.Equal(held, string.Concat(await book.Rows("work-items", "code")));
    }

    [Fact]
    public async Task after_a_gap_waits_five_days_and_the_gap_clears_when_it_is_filled()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Read("U3", Feb, Mar, 300), Read("U1", "2025-12-03", "2026-01-02", 100));
        await book.Advance("2026-03-10");
        Assert.Equal(["50.00"], await book.Rows("bills", "total"));

        await book.Advance("2026-03-11");
        Assert.Equal(["50.00", "70.00"], await book.Rows("bills", "total"));
        Assert.Equal(["period-gap"], await book.Rows("work-items", "code"));

        await book.Import(Read("U2", "2026-01-02", Feb, 200));
        Assert.Equal(["50.00", "70.00", "60.00"], await book.Rows("bills", "total"));
        Assert.Empty(await book.Rows("work-items"));
    }

    [Fact]
    public async Task is_billed_when_its_service_appears()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Read("U1", Feb, Mar, 100));

        await book.Import(Account());

        Assert.Equal(["50.00"], await book.Rows("bills", "total"));
        Assert.Empty(await book.Rows("work-items"));
    }

    [Fact]
    public async Task billed_without_its_invoice_has_the_delivery_charges_on_the_next_bill()
    {
        await using var book = await TestBook.Start("2026-02-03");
        await book.Import(Setup(), Account(), Usage("U1", "2026-01-02", Feb, 100));
        await book.Advance("2026-02-08");
        Assert.Empty(await book.Rows("work-items"));
        await book.Advance("2026-02-09");
        await book.Solve("unmatched-usage", "bill-energy-only");

        await book.Import(Invoice("I1", "U1", "2026-01-02", Feb, 33), Read("U2", Feb, "2026-02-09", 200));

        Assert.Equal(["10.00", "93.00"], await book.Rows("bills", "total"));
        await book.Verify();
    }

    [Fact]
    public async Task waits_out_a_billing_hold_but_not_a_hold_on_collections()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account());
        await book.Ask("A", new Protect(new(ProtectionKind.CollectionsHold, TestBook.Date(Feb), null, null)));
        await book.Import(
            "account,protection,from,to\nA,Billing Hold,2026-03-01,2026-03-07\n",
            Read("U1", Feb, Mar, 100)
        );
        Assert.Equal(["protected protection"], await book.Rows("work-items", "code", "worklist"));

        await book.Advance("2026-03-09");

        Assert.Equal(["2026-03-08"], await book.Rows("bills", "date"));
    }

    [Fact]
    public async Task that_is_too_old_is_written_off_or_released_with_a_reason()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(),
            Account(),
            Read("U1", "2025-08-07", "2025-09-06", 100),
            Read("U2", "2025-09-06", "2025-09-07", 10)
        );
        Assert.Equal(["back-billing-limit"], await book.Rows("work-items", "code"));
        await Assert.ThrowsAsync<Refusal>(() => book.Solve("back-billing-limit", "release"));

        await book.Solve("back-billing-limit", "write-off", "Too old");

        Assert.Equal(["41.00"], await book.Rows("bills", "total"));
        Assert.Empty(await book.Rows("work-items"));
        await book.Verify();
    }

    [Theory]
    [InlineData("*9*1234567890000**40", "*9*9999999990000**40", "other-retailer")]
    [InlineData("PRQ*100*", "PRQ*100.0*", "duplicate-reference")]
    [InlineData("*9*1039940674000**41", "*1*103994067**41", "duplicate-reference")]
    public async Task that_is_not_ours_or_reuses_a_reference_is_a_work_item(string text, string changed, string code)
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Read("U1", Feb, Mar, 100));

        await book.Import(Usage("U1", Feb, Mar, 100).Replace(text, changed));

        Assert.Equal([code], await book.Rows("work-items", "code"));
        Assert.Single(await book.Rows("bills"));
        await book.Verify();
    }

    [Fact]
    public async Task marked_as_test_data_is_not_billed_in_a_real_book()
    {
        await using var book = await TestBook.Start(clock: SystemClock.Instance);

        await book.Import(Setup(), Account(), Usage("U1", Feb, Mar, 100).Replace("*0*P*>", "*0*T*>"));

        Assert.Equal(["test-data"], await book.Rows("work-items", "code"));
    }
}
