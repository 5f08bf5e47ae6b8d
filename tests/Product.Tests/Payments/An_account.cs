using Rep.Domain.Access;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Operations.Access;
using Rep.Operations.Payments;
using Rep.Simulator.Payments;
using Rep.Tests.Collections;
using Rep.Tests.Market;

namespace Rep.Tests.Payments;

public class An_account
{
    [Fact]
    public async Task is_adjusted_past_a_limit_only_by_a_second_person()
    {
        await using var street = await Street.Billed(["A"]);
        var ana = new Actor("ana", new HashSet<Permission> { Permission.Adjust, Permission.Approve });

        await street
            .Book.Get<Cashier>()
            .Adjust(ana, new("A"), Money.Round(-30), AdjustmentReason.Goodwill, null, "first");
        await street
            .Book.Get<Cashier>()
            .Adjust(ana, new("A"), Money.Round(-30), AdjustmentReason.Goodwill, null, "first");
        await street
            .Book.Get<Cashier>()
            .Adjust(ana, new("A"), Money.Round(-20.01m), AdjustmentReason.Goodwill, "In pieces");
        Assert.Equal(["A 150.00"], await street.Balances());
        var waiting = Assert.Single(await street.Rows("adjustments", "id status", "waiting")).Split(' ')[0];
        await Assert.ThrowsAsync<Refusal>(() =>
            street.Book.Get<Cashier>().Decide(ana, new("A"), waiting, approved: true)
        );
        await street.Test.Solve(Adjustments.ApprovalCode, "approve-adjustment");
        await Assert.ThrowsAsync<Refusal>(() =>
            street.Book.Get<Cashier>().Decide(Actor.Operator, new("A"), waiting, approved: true)
        );

        Assert.Equal(["A 129.99"], await street.Balances());
        await street.Test.Verify();
    }

    [Fact]
    public async Task is_refunded_no_more_than_its_credit_and_owed_it_again_if_the_bank_sends_it_back()
    {
        await using var street = await Street.Billed(["A"]);
        await street.Pay("A", 200);
        await street
            .Book.Get<Wallets>()
            .SaveBank(
                Actor.Operator,
                new("A"),
                new BankAccount(SimulatedBank.Routing, "12345678", Savings: true),
                Mandate.Web,
                autopay: null
            );

        await Assert.ThrowsAsync<Refusal>(() =>
            street.Book.Get<Cashier>().Refund(Actor.Operator, new("A"), Money.Round(20.01m))
        );
        await street.Book.Get<Cashier>().Refund(Actor.Operator, new("A"), Money.Round(20));
        await street.Run("bank");
        await street.Run("bank");
        Assert.Matches(
            @"\n632231380104+12345678 +0000002000A ",
            await File.ReadAllTextAsync(
                Assert.Single(Directory.GetFiles(Path.Combine(street.Book.Folder, "bank"), "*.ach"))
            )
        );
        Assert.Equal(["A 0.00"], await street.Balances());

        await street.Test.Ask("A", new RefundReturned((await street.Rows("refunds", "id"))[0], "R23"));
        Assert.Equal(["A -20.00"], await street.Balances());
        await street.Test.Verify();
    }

    [Fact]
    public async Task that_is_noticed_twice_falls_a_level_and_may_be_asked_for_a_capped_deposit()
    {
        await using var street = await Street.Billed(["A dunningLevel=3"]);
        await street.Nights("2026-03-19", "2026-03-26");
        await street.Pay("A", 189);
        street.Clock.Set("2026-03-31");
        await street.Test.Import(Street.Reads("2026-02-28", "2026-03-30", ["A"]));
        await street.Deliver();
        await street.Nights("2026-04-17", "2026-04-24");
        Assert.Equal(["2"], await street.Rows("accounts", "dunningLevel"));

        await Assert.ThrowsAsync<Refusal>(() => street.Test.Ask("A", new DemandDeposit(Money.Round(432.01m), null)));
        await street.Test.Ask("A", new DemandDeposit(Money.Round(432), null));
        await street.Pay("A", 189 + 365);
        await street.Test.Ask("A", new WaiveDeposit("Hardship"));
        await street.Pay("A", 10);
        street.Clock.Set("2026-05-24");
        await Assert.ThrowsAsync<Refusal>(() => street.Test.Ask("A", new CreditDepositInterest()));
        street.Clock.Set("2026-08-02");
        await street.Test.Ask("A", new CreditDepositInterest());

        Assert.Equal(["-14.00 365.00"], await street.Rows("accounts", "balance deposit"));
        await street.Test.Verify();
    }

    [Fact]
    public async Task on_level_pay_is_asked_for_nothing_more_by_a_rebill_and_for_the_rest_when_it_stops()
    {
        await using var street = await Street.Billed(["A"], "\"onTimeReward\": 5, \"onTimeRewardBills\": 1");
        await street.Pay("A", 175);
        await street.Pay("A", 5);
        await street.Test.Ask("A", new StartLevelPay(null));
        street.Clock.Set("2026-03-31");
        await street.Test.Import(Street.Reads("2026-02-28", "2026-03-30", ["A"], kwh: 2000));
        Assert.Equal(["A 175.00"], await street.Balances());

        await street.Test.Ask("A", new Domain.Billing.Rebill(new("A-0002"), "A test"));
        Assert.Equal(["A 175.00"], await street.Balances());
        await street.Test.Ask("A", new StopLevelPay());

        Assert.Equal(["A 235.00"], await street.Balances());
        await street.Test.Verify();
    }

    [Fact]
    public async Task that_comes_back_and_leaves_again_is_refunded_only_after_its_new_final_bill()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Billing.Wires.Setup(),
            Billing.Wires.Account(),
            Billing.Wires.Read("U1", "2025-11-01", "2025-12-01", 100, final: true)
        );
        string Again(params string[] more) =>
            Billing.Wires.Account([$"esiid={Billing.Wires.OtherPoint}", "start=2026-01-01", .. more]);
        await book.Import(Again(), Billing.Wires.Read("U2", "2026-01-01", "2026-02-01", 100, Billing.Wires.OtherPoint));
        Task<Money> RefundDue() => book.Book.Database.First<Money>($"SELECT refund_due FROM balances");

        await book.Import(Again("end=2026-03-01"), "account,date,amount,reference\nA,2026-03-02,170.00,R1\n");
        Assert.Equal(Money.Zero, await RefundDue());

        await book.Import(
            Billing.Wires.Read("U3", "2026-02-01", "2026-03-01", 100, Billing.Wires.OtherPoint, final: true)
        );
        Assert.Equal(Money.Round(20), await RefundDue());
    }

    [Fact]
    public async Task that_is_never_served_has_its_deposit_back_unless_it_orders_again()
    {
        await using var book = await TestBook.Start();
        await book.Import(ErcotFiles.Setup());
        foreach (var point in new[] { 1, 2 })
        {
            var order = await book.Order(OrderKind.Switch, point);
            await Assert.ThrowsAsync<Refusal>(() =>
                book.Ask($"A{point}", new DemandDeposit(Money.Round(200.01m), YearlyBills: Money.Round(1000)))
            );
            await book.Ask($"A{point}", new DemandDeposit(Money.Round(200), YearlyBills: Money.Round(1000)));
            await book.Import($"account,date,amount,reference\nA{point},2026-03-06,200,1\n");
            await book.Ask(ErcotFiles.Point(point), new OrderGivenUp(order, "The market never took it."));
        }

        await book.Order(OrderKind.Switch, 2);
        await book.Book.Settle();

        Assert.Equal(
            ["A1 0.00 200.00", "A2 200.00 0.00"],
            await book.Rows("accounts", "account", "deposit", "refundDue")
        );
        await book.Verify();
    }

    [Fact]
    public async Task that_pays_on_time_for_a_year_rises_a_level_gets_its_deposit_back_and_is_trued_up()
    {
        string[] all = ["DEPOSIT", "GOOD", "LEVEL", "WORST"];
        await using var street = await Street.Billed(
            ["DEPOSIT", "GOOD dunningLevel=3", "LEVEL", "WORST dunningLevel=1"],
            "\"deliveryPaused\": true"
        );
        await Assert.ThrowsAsync<Refusal>(() => street.Test.Ask("DEPOSIT", new DemandDeposit(Money.Round(100), null)));
        await street.Test.Ask("DEPOSIT", new AskForDeposit(Money.Round(365)));
        await street.Test.Ask("LEVEL", new StartLevelPay(Money.Round(150)));
        await street.Test.Ask("GOOD", new ReferredBy("WORST"));
        await street.Pay("DEPOSIT", 180 + 365);
        var seen = new List<string>();

        for (var (month, read) = (1, new LocalDate(2026, 2, 28)); month <= 13; month++, read = read.PlusMonths(1))
        {
            var owed = (await street.Test.Rows("accounts", "account", "balance"))
                .Select(row => row.Split(' '))
                .Where(row => row[1] is not (['-', ..] or "0.00"));
            await street.Test.Import(
                $"account,amount,date,reference\n{string.Concat(owed.Select(row => $"{row[0]},{row[1]},{read.PlusDays(2).Iso()},M{month}\n"))}"
            );
            seen.Add(
                string.Join(' ', await street.Test.Rows("accounts", "dunningLevel"))
                    + $" {(await street.Test.Rows("accounts", "deposit"))[0]}"
            );
            street.Clock.Set(read.PlusMonths(1).PlusDays(2).Iso());
            if (month < 13)
                await street.Test.Import(Street.Reads(read.Iso(), read.PlusMonths(1).Iso(), all));
        }

        Assert.Equal(
            ["2 3 2 1 365.00", "3 4 3 1 365.00", "3 4 3 2 365.00", "3 4 3 3 365.00", "3 4 3 3 0.00"],
            seen.Distinct()
        );
        Assert.Equal([0, 2, 5, 8, 12], seen.Distinct().Select(state => seen.IndexOf(state)));
        Assert.Equal(["DEPOSIT -379.60", "GOOD 0.00", "LEVEL 0.00", "WORST 0.00"], await street.Balances());
        Assert.Equal(
            ["LEVEL 150.00", "LEVEL 180.00", "LEVEL 510.00"],
            (await street.Rows("payments", "account amount", "LEVEL")).Distinct()
        );
        Assert.Equal(["WORST -25.00 referral"], await street.Rows("adjustments", "account amount reason"));
        await street.Test.Verify();
    }
}
