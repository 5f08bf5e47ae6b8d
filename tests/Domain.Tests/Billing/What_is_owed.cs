using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Billing;

public class What_is_owed
{
    [Fact]
    public void under_a_plan_is_its_next_installment_and_the_next_bill_adds_only_its_own_charges()
    {
        var home = OnAPlanOfFiveHundreds();
        home.Until(2, 18);
        home.Pay(100);
        home.Until(3, 3);
        Assert.Equal(
            (Money.Zero, Dollars(100), Dollars(300)),
            (home.Owed.PastDue, home.Owed.DueNow, home.Owed.Deferred)
        );

        home.Hear(home.Usage("U2", 800, Day(2, 1), Day(3, 3)));

        Assert.Equal(Dollars(180), home.LastBill.AmountDue);
        Assert.Equal([new NotAsked(NotAskedKind.Deferred, Dollars(300))], home.LastBill.Bill.NotAsked.ToArray());
        Assert.Equal(new PlanOnBill(Day(2, 2), Dollars(100), 3), home.LastBill.Bill.Plan);
    }

    [Theory, InlineData(5010, 5, 101), InlineData(4990, 5, 99), InlineData(3500, 4, 50)]
    public void for_a_rebill_under_a_plan_goes_on_its_last_installment(int kwh, int count, decimal last)
    {
        var home = OnAPlanOfFiveHundreds();

        home.Hear(Cancel("U1"), home.Usage("U2", kwh));

        Assert.Equal((count, last), (home.Owed.Dues.Count, home.Owed.Dues[^1].Amount.Dollars));
        Assert.Equal(Dollars(100), home.LastBill.AmountDue);
    }

    [Fact]
    public void under_a_plan_is_not_late_for_the_installments_that_went_by_while_its_bill_was_cancelled()
    {
        var home = OnAPlanOfFiveHundreds();
        home.Hear(Cancel("U1"));
        home.Until(3, 25);
        Assert.Equal(["not-rebilled"], home.Items);

        home.Hear(home.Usage("U2", 5000));

        Assert.Equal((Money.Zero, Dollars(100)), (home.Owed.PastDue, home.LastBill.AmountDue));
    }

    [Fact]
    public void and_noticed_stays_noticed_through_a_rebill_and_its_late_fee_falls_with_it()
    {
        var home = new Household();
        home.Hear(home.Usage("U1", 3000));
        home.Until(2, 25);
        var notice = home.Customer.Treatment.Notice.Letter;

        home.Hear(Cancel("U1"), home.Usage("U2", 2000));

        Assert.Equal(notice, home.Customer.Treatment.Notice.Letter);
        Assert.Equal((Dollars(200), Dollars(210)), (home.Owed.PastDue, home.Customer.Balance));
    }

    [Fact]
    public void from_before_a_bankruptcy_stays_frozen_through_a_rebill()
    {
        var home = new Household();
        home.Hear(home.Usage("U1", 3000));
        home.Ask(new Protect(new Protection(ProtectionKind.Bankruptcy, Day(2, 2), null, null)));
        home.Until(2, 10);

        home.Hear(Cancel("U1"), home.Usage("U2", 3010));

        Assert.Equal((Dollars(301), Money.Zero), (home.Owed.Frozen, home.LastBill.AmountDue));
    }

    [Fact]
    public void after_a_dispute_that_a_bill_left_out_is_due_with_the_next_bill()
    {
        var home = new Household();
        home.Ask(new DisputeAmount("case", Dollars(60)));
        home.Hear(home.Usage("U1", 1000));
        home.Pay(home.LastBill.AmountDue.Dollars);
        home.Until(2, 25);

        home.Ask(new DisputeAmount("case", Money.Zero));
        home.Until(3, 3);
        home.Hear(home.Usage("U2", 1000, Day(2, 1), Day(3, 3)));

        Assert.Equal((Money.Zero, Dollars(160)), (home.Owed.PastDue, home.LastBill.AmountDue));
    }

    [Fact]
    public void on_level_pay_is_asked_once_for_a_month_and_a_cancel_credits_what_was_paid()
    {
        var home = new Household();
        home.Ask(new StartLevelPay(Dollars(100)));
        home.Hear(home.Usage("U1", 2000));
        home.Pay(100);

        home.Hear(Cancel("U1"));
        Assert.Equal(Dollars(100), home.Owed.Credit);

        home.Hear(home.Usage("U2", 1000, end: Day(1, 16)), home.Usage("U3", 1100, start: Day(1, 16)));
        Assert.Equal(Money.Zero, home.Customer.Balance);
        Assert.Equal(new LevelPay(Dollars(100), Dollars(110), 1), home.Customer.LevelPay);
    }

    [Fact]
    public void after_a_write_off_and_a_lower_rebill_is_the_same_on_the_bill_and_at_the_agency()
    {
        var home = new Household(
            Plan with
            {
                EarlyTerminationFee = null,
            },
            more: new Domain.Catalogue.Setting("lateFeeRate", 0)
        );
        home.Hear(home.Usage("U1", 2100, final: true));
        home.Until(3, 10);
        Assert.Equal(Dollars(210), home.Customer.WrittenOff);

        home.Hear(Cancel("U1"), home.Usage("U2", 1500, final: true));

        Assert.Equal(
            (Dollars(150), Dollars(150)),
            (home.LastBill.AmountDue, home.Book.Rows<AgencyReferral>().Last().Owed)
        );
    }

    [Fact]
    public void for_ending_a_service_goes_when_an_ordinary_read_replaces_the_final_one()
    {
        var home = new Household();
        home.Hear(home.Usage("U1", 1000, final: true));
        home.Until(3, 10);

        home.Hear(Cancel("U1"), home.Usage("U2", 1000));

        Assert.Equal(ServiceStatus.Energized, home.Customer.Supplies[0].Service.Status);
        Assert.Equal(Dollars(100), home.LastBill.Total);
        Assert.Equal(Money.Zero, home.Book.Rows<AgencyReferral>().Last().Owed);
    }

    [Fact]
    public void is_a_question_for_staff_when_an_order_had_ended_that_service()
    {
        var home = new Household();
        home.Hear(
            new ServiceLost(
                new TransactionHeader("814_06", "L1", null, Day(1, 20), 0, "1039940674000"),
                Day(2, 1),
                EndReason.Switch
            )
        );
        home.Hear(home.Usage("U1", 1000, final: true));

        home.Hear(Cancel("U1"), home.Usage("U2", 1000));

        Assert.True(home.Customer.IsClosed);
        Assert.Contains("final-read-replaced", home.Items);
    }

    [Fact]
    public void to_the_customer_for_a_paid_final_bill_that_is_not_rebilled_is_an_item_and_then_a_refund()
    {
        var home = new Household();
        home.Hear(home.Usage("U1", 1000, final: true));
        home.Pay(250);
        home.Hear(Cancel("U1"));

        home.Until(2, 7);
        Assert.Equal((Money.Zero, "not-rebilled"), (home.Customer.RefundDue, home.Items.Single()));
        home.Until(3, 4);
        Assert.Equal((Dollars(250), 0), (home.Customer.RefundDue, home.Items.Count()));
    }

    [Fact]
    public void through_a_utility_is_never_the_customers_and_their_own_money_comes_back()
    {
        var home = new Household(newYork: BillModel.BillReady);
        home.Hear(home.Usage("U1", 832));
        home.Until(3, 1);
        Assert.Equal((Money.Zero, Money.Zero), (home.Owed.PastDue, home.Owed.ToPay));

        home.Pay(83.20m);
        home.Pay(83.20m, RemittanceReceived.Source);
        home.Ask(new RefundCredit(Dollars(83.20m)));

        Assert.Equal(Money.Zero, home.Customer.Balance);
    }

    [Theory, InlineData(true, 157), InlineData(false, 150)]
    public void on_a_rate_ready_account_is_its_termination_fee_and_any_difference_that_staff_pass_on(
        bool withCustomer,
        decimal toPay
    )
    {
        var home = new Household(newYork: BillModel.RateReady);
        var invoice = new DeliveryInvoice(
            "I1",
            InvoiceType.Monthly,
            "U",
            Day(2, 2),
            Dollars(93),
            [new("X", Dollars(93), 1)],
            new Source(9)
        )
        {
            Usage = "U1",
        };
        home.Hear(home.Usage("U1", 1000, final: true), new AccountInvoiceReceived(invoice, null));
        Assert.Equal(["rate-difference"], home.Items);

        home.Ask(new SettleRateDifference(new("A-0001"), withCustomer));
        home.Pay(93, RemittanceReceived.Source);

        Assert.Equal((Dollars(toPay), Money.Zero), (home.Owed.ToPay, home.Owed.WithUtility));
        Assert.Contains(home.Book.Rows<DeliveryRow>(), paper => paper.Document == "A-0001");
        Assert.Empty(home.Items);
    }

    [Fact]
    public void after_the_final_bill_is_asked_for_by_letter()
    {
        var home = new Household();
        home.Hear(home.Usage("U1", 1000, final: true));
        home.Pay(250);

        home.Ask(new Adjust(Dollars(40), AdjustmentReason.BillingError, null, null));

        Assert.Equal([LetterType.BalanceDue], home.Letters);
        Assert.Equal(Dollars(40), home.Owed.DueBy(Day(2, 18)));
    }

    private static Household OnAPlanOfFiveHundreds()
    {
        var home = new Household();
        home.Hear(home.Usage("U1", 5000));
        home.Ask(new StartPaymentPlan(5, Money.Zero, SwitchHold: false));
        return home;
    }
}
