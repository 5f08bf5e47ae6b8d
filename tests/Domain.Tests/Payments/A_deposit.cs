using Rep.Domain;
using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Tests.Collections;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Payments;

public class A_deposit
{
    [Theory]
    // days held, interest that another system paid, interest due on $365 at 10%
    [InlineData(30, 0, 0)]
    [InlineData(31, 0, 3.10)]
    [InlineData(100, 4, 6.00)]
    [InlineData(100, 11, 0)]
    public void earns_interest_from_its_first_day_once_it_is_held_past_30(int days, int paid, decimal due)
    {
        var deposit = new Deposit
        {
            Held = Dollars(365),
            Since = Day(1, 1),
            InterestPaid = Dollars(paid),
        };
        var settings = new PaymentSettings { DepositInterestRates = [new YearlyRate(2026, 0.10m)] };

        Assert.Equal(due, deposit.InterestDue(null, Day(1, 1).PlusDays(days), settings).Dollars);
    }

    [Theory]
    // paid on an account that owes $100, held of the $120 asked for, still asked, balance
    [InlineData(100, 0, 120, 0)]
    [InlineData(150, 50, 70, 0)]
    [InlineData(230, 120, 0, -10)]
    public void is_taken_from_what_is_paid_beyond_the_balance(int paid, int held, int asked, int balance)
    {
        var account = new Case(Day(3, 10));
        var decision = account.Decision();
        var customer = account
            .Customer.With(Deposit.None.Asking(Dollars(120)))
            .AddCredit(new Credit("P", CreditKind.Payment, account.Today, Dollars(paid)))
            .Allocate(decision);

        customer = Deposits.Review(customer, decision);

        Assert.Equal(
            (Dollars(held), Dollars(asked), Dollars(balance)),
            (customer.Deposit.Held, customer.Deposit.Asked ?? Money.Zero, customer.Balance)
        );
    }

    [Theory]
    [InlineData(nameof(CustomerClass.Residential), 11, true)]
    [InlineData(nameof(CustomerClass.Residential), 12, false)]
    [InlineData(nameof(CustomerClass.SmallCommercial), 23, true)]
    [InlineData(nameof(CustomerClass.SmallCommercial), 24, false)]
    public void comes_back_after_a_run_of_bills_paid_on_time(string customerClass, int onTime, bool isHeld)
    {
        var account = new Case(Day(3, 10));
        var customer = account.Customer with
        {
            Class = Enum.Parse<CustomerClass>(customerClass),
            History = new PaymentHistory { OnTime = onTime },
            Deposit = Deposit.None.Receiving(Dollars(200), account.Today),
        };

        Assert.Equal(isHeld, Deposits.Review(customer, account.Decision()).Deposit.IsHeld);
    }
}
