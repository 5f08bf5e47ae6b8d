using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Market;
using static Rep.Tests.NewYork.Utility;

namespace Rep.Tests.NewYork;

public class A_bill_model
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task that_is_bill_ready_sends_our_charges_and_is_paid_less_the_discount(Engine engine)
    {
        await using var book = await Open(Accounts(Feb, "1 bill-ready electric POWER monroe"), engine: engine);

        await book.Import(Usage(1, "U1", Feb, Mar, 1000));
        await book.Import(Advice(1, "A1-0001"));
        Assert.Matches(
            @"BIG\*20260306\*A1-0001\*\*\*U1\*.*REF\*12\*001~REF\*BLT\*LDC~REF\*PC\*DUAL~.*TXI\*LS\*8\*.*\*10000\*\*\*\.1\*KH\*1000\*.*TDS\*10800",
            Assert.Single(book.Sent("810"))
        );
        Assert.Equal(0, await book.Book.Database.First<long>($"SELECT count(*) FROM deliveries"));
        Assert.Equal(
            0,
            BillPaper.Of(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A1-0001"))).AmountDue
        );

        var paid = Remittance("T1", 105.84m, "001*PR*105.84*108*2.16");
        await book.Import(paid, paid);
        Assert.Equal(["0.00"], await book.Rows("accounts", "balance"));
        Assert.Equal(["A1 105.84 utility"], await book.Rows("payments", "account", "amount", "source"));

        await book.Import(Usage(1, "C1", Feb, Mar, 1000, "01"), Usage(1, "U2", Feb, Mar, 500));
        await book.Import(Remittance("T2", -52.92m, "001*PR*-105.84*-108*-2.16", "001*PR*52.92*54*1.08"));
        Assert.Matches(@"\*A1-0001C\*.*\*01~REF\*OI\*A1-0001~.*TDS\*10800", book.Sent("810")[1]);
        Assert.Matches(@"\*A1-0002\*\*\*U2\*.*TDS\*5400", book.Sent("810")[2]);
        Assert.Equal(["0.00"], await book.Rows("accounts", "balance"));
        Assert.Equal(
            108,
            await book.Book.Database.First<long>(
                $"SELECT sum(amount) FROM postings WHERE ledger = 'expenses:receivable-discount'"
            )
        );
        Assert.Empty(await book.Items());
        await book.Verify();
    }

    [Fact]
    public async Task that_misses_its_window_or_is_refused_goes_with_the_next_cycle()
    {
        await using var book = await Open(
            Accounts(Jan, "1 bill-ready", "2 bill-ready", "3 bill-ready", "4 bill-ready"),
            today: "2026-03-10"
        );
        string Old(int account, string sent, string tail = "") =>
            Usage(account, $"U{account}", Loop(Jan, Feb, "MEA*AN*PRQ*100*KH~"), sent: sent, tail: tail);

        // Friday's window lasts to Tuesday, which is today, and Thursday's has closed.
        await book.Import(
            Old(1, "2026-03-06"),
            Old(2, "2026-03-05"),
            Old(3, "2026-03-06"),
            Old(4, "2026-03-05", "***F")
        );
        await book.Import(Advice(3, "A3-0001", "OBW"));
        Assert.Equal(["A1-0001", "A3-0001"], Numbers(book));
        Assert.Equal(["bill-window-missed A2", "bill-window-missed A4", "charges-refused A3"], await book.Items());

        await book.Import(Usage(2, "V2", Feb, Mar, 200), Usage(3, "V3", Feb, Mar, 200));
        Assert.Equal(["A1-0001", "A2-0001", "A2-0002", "A3-0001", "A3-0001R2", "A3-0002"], Numbers(book));
        Assert.Contains(book.Sent("810"), invoice => invoice.Contains("*A2-0001***V2*"));

        await book.Solve("bill-window-missed", "bill-directly");
        Assert.Equal(["A4-0001"], await book.Book.Database.Query<string>($"SELECT document FROM deliveries"));
        Assert.Equal(
            10,
            BillPaper.Of(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A4-0001"))).AmountDue
        );
        Assert.Empty(await book.Items());
        await book.Verify();
    }

    [Fact]
    public async Task that_is_held_past_its_window_is_a_work_item()
    {
        await using var book = await Open(Accounts(Feb, "1 bill-ready"));
        await book.Import(Usage(1, "U1", Loop(Feb, Mar, "MEA*AA*PRQ*640*KH*100*200~", "BQ")));

        await book.Advance("2026-03-11");
        Assert.Equal(["bill-window-missed A1", "read-mismatch A1"], await book.Items());
        await book.Solve("read-mismatch", "release");
        Assert.Empty(book.Sent("810"));
        await book.Solve("bill-window-missed", "send-charges");
        await book.Book.Get<Sending>().Finish();

        Assert.Equal(["A1-0001"], Numbers(book));
        Assert.Empty(await book.Items());
    }

    [Fact]
    public async Task that_is_rate_ready_is_worked_out_again_and_a_difference_raised()
    {
        await using var book = await Open(Accounts(Feb, "1 rate-ready", "2 rate-ready", "3"));

        await book.Import(Invoice(2, "I2", "U2", Feb, Mar, 70), Invoice(3, "I3", "U3", Feb, Mar, 9));
        await book.Import(
            Usage(1, "U1", Feb, Mar, 640),
            Invoice(1, "I1", "U1", Feb, Mar, 64),
            Usage(2, "U2", Feb, Mar, 640)
        );

        Assert.Equal(["A1 issued 64.00", "A2 issued 64.00"], await book.Bills());
        Assert.Equal(
            ["rate-difference 6.00", "unexpected-invoice 9.00"],
            (await book.Rows("work-items", "code", "amount")).Order()
        );
        Assert.Empty(book.Sent("810"));
        Assert.Equal(
            0,
            await book.Book.Database.First<long>(
                $"SELECT (SELECT count(*) FROM deliveries) + (SELECT count(*) FROM postings WHERE ledger = 'liabilities:delivery') + (SELECT sum(total) FROM invoices)"
            )
        );
        await book.Verify();
    }

    [Fact]
    public async Task of_a_single_retailer_pairs_by_cycle_or_by_calendar_month()
    {
        await using var book = await Open(Accounts(Feb, "1 single-retailer", "2 single-retailer"));

        await book.Import(
            Usage(1, "U1", Feb, Mar, 640),
            Invoice(1, "I1", "", Feb, Mar, 30),
            Usage(2, "U2", Feb, Mar, 640),
            Invoice(2, "I2", "", "2026-02-01", "2026-02-28", 31)
        );

        Assert.Equal(["A1 issued 94.00", "A2 issued 95.00"], await book.Bills());
        Assert.Empty(await book.Items());
        await book.Verify();
    }

    [Fact]
    public async Task on_the_usage_wins_and_the_customer_is_never_asked_for_what_the_utility_bills()
    {
        await using var book = await Open(Accounts(Jan, "1"));

        await book.Import(Usage(1, "U1", Jan, Feb, 1000, refs: "REF*BLT*LDC~REF*PC*DUAL~"));
        await book.Import(Usage(1, "U2", Feb, Mar, 300));
        Assert.Equal(
            30,
            BillPaper.Of(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A1-0002"))).AmountDue
        );
        Assert.Contains(
            "The amount due is $30.00,",
            Assert.Single(await new BillPapers().Load(book.Book.Database, ["A1-0002"])).Text
        );
        await book.Import("account,date,amount,reference\nA1,2026-03-06,30,77\n", Remittance("T1", 15, "009*PO*10"));

        Assert.Equal(["A1-0001"], await book.Book.Database.Query<string>($"SELECT id FROM debts WHERE unpaid > 0"));
        Assert.Equal(["bill-model-differs A1", "suspense", "unmatched-remittance"], await book.Items());
        await book.Verify();
    }

    private static IEnumerable<string> Numbers(TestBook book) =>
        book.Sent("810").Select(invoice => invoice.Split("~BIG*")[1].Split('*')[1]).Order(StringComparer.Ordinal);
}
