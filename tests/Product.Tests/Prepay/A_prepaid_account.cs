using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Payments;
using Rep.Tests.Billing;
using Rep.Tests.TakingOver;

namespace Rep.Tests.Prepay;

public class A_prepaid_account
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_charged_each_day_once_and_a_corrected_day_at_once(Engine engine)
    {
        await using var book = await Prepayer.Open(100, engine);
        await book.LiveUntil(4);
        await book.Import(Wires.Lse("2026-06-02", 1, _ => 0.5m, "2026-06-04"));
        Assert.Equal(
            ["2026-06-01 7.30 -92.70", "2026-06-02 7.30 -85.40", "2026-06-03 7.30 -78.10"],
            await book.Rows("prepaid-days", "date", "amount", "balance")
        );
        Assert.Equal(10, (await book.Standing()).DaysLeft);

        await book.Advance("2026-06-05");
        await book.Import(Wires.Lse("2026-06-02", 1, _ => 0.25m, "2026-06-05"));

        Assert.Equal(["7.30", "3.70", "7.30"], await book.Rows("prepaid-days", "amount"));
        Assert.Equal(["-81.70"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }

    [Fact]
    public async Task is_trued_up_to_its_statement_and_charged_by_the_day_again_while_that_is_cancelled()
    {
        await using var book = await Prepayer.Open(300);
        await book.SkipTo("2026-07-03");
        await book.Import(Wires.Lse("2026-06-01", 32, _ => 0.5m, "2026-07-03"));

        // 1,440 kWh at 10 cents and an invoice of $40, and then two days of July.
        await book.Import(Wires.Read("U1", "2026-06-01", "2026-07-01", 1440));
        Assert.Equal([" 184.00"], await book.Rows("bills", "due", "total"));
        Assert.Equal(["-101.40"], await book.Rows("accounts", "balance"));

        await book.Import(Wires.Usage("U1C", "2026-06-01", "2026-07-01", 1440, cancels: "U1"));
        Assert.Equal(["-66.40"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_warned_then_cut_off_and_put_back_only_by_the_connection_balance(Engine engine)
    {
        await using var book = await Prepayer.Open(20, engine);
        await book.LiveUntil(3);
        Assert.Equal(["low-balance"], await book.Rows("letters", "kind"));
        Assert.Empty(await book.Rows("orders", "kind"));

        await book.LiveUntil(4);
        var order = Assert.Single(await book.Rows("orders", "reference"));
        await book.Import(Wires.FieldWorkDone(order, Wires.Point, "2026-06-04", disconnect: true));
        await book.TopUp(31);
        Assert.Equal(["disconnect"], await book.Rows("orders", "kind"));
        Assert.Equal(Money.Round(0.90m), (await book.Standing()).ToConnect);

        await book.TopUp(0.90m);
        Assert.Equal(["disconnect", "reconnect"], (await book.Rows("orders", "kind")).Order());
        await book.Verify();
    }

    [Fact]
    public async Task whose_power_stays_off_is_moved_out_from_its_work_item()
    {
        await using var book = await Prepayer.Open(20, Engine.Sqlite);
        await book.LiveUntil(4);
        var order = Assert.Single(await book.Rows("orders", "reference"));
        await book.Import(Wires.FieldWorkDone(order, Wires.Point, "2026-06-04", disconnect: true));
        await book.Advance("2026-06-14");
        Assert.Contains("prepaid-dormant", await book.Rows("work-items", "code"));

        await book.Solve("prepaid-dormant", "move-out", "2026-06-17");

        var moveOut = Assert.Single(await book.Rows("orders", "kind", "reference"), row => row.StartsWith("move-out"));
        await book.Import(Wires.MoveOutScheduled(moveOut.Split(' ')[1], Wires.Point, "2026-06-14", "2026-06-17"));
        Assert.DoesNotContain("prepaid-dormant", await book.Rows("work-items", "code"));
    }

    [Fact]
    public async Task is_not_cut_off_on_a_warning_that_went_only_on_paper()
    {
        await using var book = await Prepayer.Open(20, Engine.Sqlite, "email=", "paperless=no");
        await book.LiveUntil(10);

        Assert.Empty(await book.Rows("orders", "kind"));
        Assert.Contains("prepaid-unreachable", await book.Rows("work-items", "code"));
    }

    [Fact]
    public async Task is_cut_off_on_a_warning_by_text_alone()
    {
        await using var book = await Prepayer.Open(20, Engine.Sqlite, "email=", "paperless=no");
        await book.Ask("A", new ConsentToTexts("2145550101", "On the site"));
        await book.LiveUntil(4);

        Assert.Equal(["disconnect"], await book.Rows("orders", "kind"));
    }

    [Fact]
    public async Task is_not_cut_off_on_a_text_that_bounced()
    {
        await using var book = await Prepayer.Open(20, Engine.Sqlite, "email=", "paperless=no");
        await book.Ask("A", new ConsentToTexts("2145550101", "On the site"));
        await book.LiveUntil(3);
        await book
            .Book.Get<Operations.Customers.TextLine>()
            .Receipt(Assert.Single(await book.Rows("texts", "id")), "undelivered");
        await book.LiveUntil(5);

        Assert.Empty(await book.Rows("orders", "kind"));
    }

    [Theory]
    [InlineData("county,from,to\nDallas,2026-06-03,2026-06-09\n")]
    [InlineData("account,protection,from,to,reason\nA,critical-care,2026-06-03,2027-06-03,Oxygen\n")]
    public async Task is_not_cut_off_while_a_guard_holds(string table)
    {
        await using var book = await Prepayer.Open(20);
        await book.LiveUntil(3);
        await book.Import(table);
        await book.LiveUntil(9);

        Assert.Empty(await book.Rows("orders", "kind"));
    }

    [Fact]
    public async Task pays_an_old_debt_by_a_share_of_each_top_up_once_it_has_been_told()
    {
        await using var book = await Prepayer.Open(100, Engine.Sqlite, "balance=200");
        Assert.Equal((Money.Round(100), Money.Round(200)), await CreditAndDebt(book));
        Assert.Contains("old-debt", await book.Rows("letters", "kind"));

        await book.Advance("2026-06-11");
        await book.Ask("A", new SetOldDebtShare(0.2m));
        await book.TopUp(50);

        Assert.Equal((Money.Round(140), Money.Round(190)), await CreditAndDebt(book));
        await book.Advance("2026-07-31");
        Assert.Equal(["50.00"], await book.Rows("accounts", "balance"));
        Assert.DoesNotContain("disconnect-notice", await book.Rows("letters", "kind"));
        await book.Verify();
    }

    [Theory, InlineData(0, 200, 30), InlineData(0.25, 200, 40), InlineData(0.5, 5, 35)]
    public void is_asked_for_enough_to_connect_after_the_old_debts_share(decimal share, int debt, int asked)
    {
        var standing = new PrepaidStanding(
            new(Money.Round(30), Money.Zero),
            Money.Zero,
            null,
            null,
            Money.Round(debt),
            IsOff: true
        )
        {
            OldDebtShare = share,
        };

        Assert.Equal(Money.Round(asked), standing.ToConnect);
    }

    [Fact]
    public async Task tops_up_by_itself_once_while_the_debit_is_on_its_way()
    {
        await using var book = await Prepayer.Open(20);
        await book.Import(
            """{"settings": {"bankRouting": "111000025", "bankName": "Example Bank", "achCompanyId": "1234567890"}}"""
        );
        await book
            .Book.Get<Wallets>()
            .SaveBank(Actor.Operator, new("A"), new BankAccount("111000025", "12345678", false), Mandate.Web, null);
        await book.Ask("A", new SetTopUp(new(Money.Round(15), Money.Round(60))));
        await book.LiveUntil(6);

        Assert.Equal(["20.00", "60.00"], (await book.Rows("payments", "amount")).Order());
        Assert.Empty(await book.Rows("orders", "kind"));
        await book.Verify();
    }

    [Fact]
    public async Task has_its_days_in_the_ledger_and_not_in_the_accrual_too()
    {
        await using var book = await Prepayer.Open(100);
        await book.LiveUntil(4);

        var (month, _) = await book.Book.Get<MonthClose>().Review(Actor.Operator, TestBook.Date("2026-06-01"));

        Assert.Equal(Money.Zero, month.Accrual);
    }

    [Theory, InlineData(100), InlineData(10)]
    public async Task pays_for_its_days_once_when_the_book_moves(int credit)
    {
        await using var old = await Prepayer.Open(credit);
        await old.LiveUntil(3);

        await using var book = await old.Moved();
        await book.Import(Wires.Lse("2026-06-01", 2, _ => 0.5m, "2026-06-03"));

        Assert.Equal(await old.Rows("accounts", "balance"), await book.Rows("accounts", "balance"));
        Assert.Equal(await CreditAndDebt(old), await CreditAndDebt(book));
        await book.Verify();
    }

    private static async Task<(Money, Money)> CreditAndDebt(TestBook book) =>
        await book.Standing() is var standing ? (standing.Credit, standing.OldDebt) : default;
}
