using Rep.Domain;
using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Collections;

public class The_ladder
{
    private static readonly Dictionary<string, (Case Case, string Step)> Cases = new()
    {
        ["on the due date"] = (new Case(Day(3, 18)), null),
        ["a day late"] = (new Case(Day(3, 19)), nameof(LateFees.Charge)),
        ["after the fee"] = (Penalized(3, 20), nameof(Notices.SendReminder)),
        ["reminded, on the last day of grace"] = (Reminded(3, 22), null),
        ["grace is over"] = (Reminded(3, 23), nameof(Notices.SendDisconnectNotice)),
        ["level 1 has no grace"] = (AtLevel(1, Penalized(3, 19)), nameof(Notices.SendDisconnectNotice)),
        ["level 4, on its last day of grace"] = (AtLevel(4, Reminded(3, 27)), null),
        ["level 4, after it"] = (AtLevel(4, Reminded(3, 28)), nameof(Notices.SendDisconnectNotice)),
        ["three bills paid, and never noticed"] = (Penalized(3, 20).With(a => a with { BillCount = 4 }), null),
        ["$49.99 is owed"] = (Reminded(3, 23).With(Case.Bill with { Penalized = true, Paid = Dollars(50.01m) }), null),
        ["a debit is on its way"] = (Reminded(3, 23).Paying(100, Sources.Bank), null),
        ["protected"] = (Reminded(3, 23).Protected(ProtectionKind.Chronic, Day(1, 1)), null),
        ["noticed, a day early"] = (new Case(Day(4, 1)).Noticed(), null),
        ["the notice has run out"] = (new Case(Day(4, 2)).Noticed(), nameof(Disconnecting.PlaceDueOrders)),
        ["off for five days"] = (OffSince2April(7), null),
        ["off for six"] = (OffSince2April(8), nameof(Disconnecting.PlaceDueOrders)),
        ["closed and past due"] = (Closed(Penalized(3, 19)), nameof(Notices.SendFinalNotice)),
        ["closed, nine days past due"] = (Closed(Reminded(3, 27)), null),
        ["closed, ten days past due"] = (Closed(Reminded(3, 28)), nameof(WriteOffs.WriteOff)),
        ["New York has no late fee"] = (InNewYork(new Case(Day(3, 19))), nameof(Notices.SendReminder)),
        ["New York, 20 days late"] = (InNewYork(Reminded(4, 7)), null),
        ["New York, 21 days late"] = (InNewYork(Reminded(4, 8)), "Notify"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void takes_the_first_step_that_is_due(string name)
    {
        var (account, step) = Cases[name];
        Assert.Equal(step, Ladder.NextStep(account.Customer, account.Decision())?.Method.Name);
    }

    [Theory]
    // unpaid, of which not for electricity, in dispute, fee
    [InlineData(100.00, 0, 0, 5.00)]
    [InlineData(80.10, 0, 0, 4.01)]
    [InlineData(0.09, 0, 0, 0)]
    [InlineData(100.00, 40, 0, 3.00)]
    [InlineData(100.00, 0, 60, 2.00)]
    [InlineData(100.00, 0, 100, 0)]
    public void charges_five_percent_once_on_late_service_charges(decimal unpaid, int other, int disputed, decimal fee)
    {
        var account = new Case(Day(3, 19))
            .With(Case.Bill with { Paid = Dollars(100 - unpaid), NotService = Dollars(other) })
            .Disputing(disputed);

        var twice = LateFees.Charge(LateFees.Charge(account.Customer, account.Decision()), account.Decision());

        Assert.Equal(fee, (twice.Balance - account.Customer.Balance).Dollars);
    }

    [Theory]
    // days given already, the day in March on which the bill left, its last day in March
    [InlineData(0, 2, 18)]
    [InlineData(0, 5, 21)]
    [InlineData(10, 5, 28)]
    [InlineData(10, 14, 30)]
    public void gives_a_bill_that_left_late_as_long_and_takes_no_time_back(int given, int left, int lastDay)
    {
        var account = new Case(Day(3, left)).With(Case.Bill with { DaysLate = given });

        var customer = new BillSentLate(new(Case.Bill.Id), account.Today).Apply(account.Customer, account.Decision());

        Assert.Equal(Day(3, lastDay), customer.Debts.Single().LastDay);
    }

    [Theory]
    // down payment, installments, the plan
    [InlineData(0, 6, "04-06 16.66, 05-06 16.66, 06-08 16.66, 07-06 16.66, 08-06 16.66, 09-08 16.70")]
    [InlineData(50, 5, "03-23 50.00, 04-20 10.00, 05-19 10.00, 06-19 10.00, 07-20 10.00, 08-19 10.00")]
    [InlineData(50.01, 5, "The first payment is from $0.00 to $50.00, of the $100.00 that is owed.")]
    [InlineData(0, 4, "A plan has 5 to 36 installments.")]
    public void spreads_a_plan_over_business_days_with_the_odd_cents_last(decimal down, int count, string expected)
    {
        var account = new Case(Day(3, 19));
        var start = new StartPaymentPlan(count, Dollars(down), SwitchHold: false);
        string plan = null;

        var refusal = Record.Exception(() =>
        {
            var installments = start.Apply(account.Customer, account.Decision()).PaymentPlan.Installments;
            plan = string.Join(", ", installments.Select(each => $"{each.Due:MM-dd} {each.Amount.Plain()}"));
        });

        Assert.Equal(expected, plan ?? refusal.Message);
    }

    [Theory]
    // level, bills paid on time in a row, level afterwards
    [InlineData(1, 5, 1)]
    [InlineData(1, 6, 2)]
    [InlineData(2, 2, 2)]
    [InlineData(2, 3, 3)]
    [InlineData(3, 12, 3)]
    public void raises_the_dunning_level_of_someone_who_pays_on_time(int level, int bills, int after)
    {
        var account = AtLevel(level, new Case(Day(3, 18)));
        var customer = account.Customer with { History = new PaymentHistory { Established = true } };

        for (var i = 0; i < bills; i++)
            customer = Dunning.BillPaid(customer, Case.Bill, onTime: true, account.Decision());

        Assert.Equal(after, customer.DunningLevel);
    }

    private static Case Penalized(int month, int day) =>
        new Case(Day(month, day)).With(Case.Bill with { Penalized = true });

    private static Case Reminded(int month, int day) =>
        Penalized(month, day).With(a => a with { RemindedOf = Case.Bill.Due });

    private static Case AtLevel(int level, Case account) => account.With(a => a with { DunningLevel = level });

    private static Case InNewYork(Case account) =>
        account.WithSupply(supply => supply with { Premise = supply.Premise with { Market = RetailMarket.NewYork } });

    private static Case Closed(Case account) =>
        account
            .WithSupply(supply =>
                supply with
                {
                    Service = supply.Service.After(ServiceEvent.FinalRead) with { End = Day(3, 1) },
                }
            )
            .With(a => a with { FinalBilled = true });

    private static Case OffSince2April(int day) =>
        new Case(Day(4, day))
            .Noticed()
            .WithSupply(supply => supply with { Service = supply.Service.After(ServiceEvent.PowerOff) })
            .With(a => a with { Treatment = a.Treatment.After(TreatmentEvent.PowerOff, Case.Point, Day(4, 2)) });
}
