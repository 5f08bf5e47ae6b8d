using Rep.Domain;
using Rep.Domain.Billing;
using Rep.Domain.Payments;
using Rep.Tests.Collections;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Payments;

public class Money_that_comes_in
{
    private static readonly Case Account = new Case(Day(4, 5))
        .With(new Debt("fee", DebtKind.LateFee, Day(3, 19), Day(4, 6), Dollars(5)) { Unbilled = true })
        .With(new Debt("A-0002", DebtKind.Bill, Day(4, 1), Day(4, 17), Dollars(80)));

    [Theory]
    [InlineData(60, "A-0001 40.00, fee 5.00, A-0002 80.00")]
    [InlineData(100, "fee 5.00, A-0002 80.00")]
    [InlineData(180, "fee 5.00")]
    [InlineData(200, "P -15.00")]
    public void pays_what_is_due_first_and_what_no_bill_has_asked_for_last(int paid, string open)
    {
        var credit = new Credit("P", CreditKind.Payment, Account.Today, Dollars(paid));

        var customer = Account.Customer.AddCredit(credit).Allocate(Account.Decision());

        var debts = customer.Debts.Select(debt => $"{debt.Id} {debt.Unpaid.Plain()}");
        var credits = customer.Credits.Select(each => $"{each.Id} {(-each.Left).Plain()}");
        Assert.Equal(open, string.Join(", ", debts.Concat(credits)));
    }

    [Theory]
    // NACHA's code, fee, presented again, account dropped, staff look
    [InlineData(null, true, false, false, false)]
    [InlineData("R01", true, true, false, false)]
    [InlineData("R02", true, false, true, false)]
    [InlineData("R10", true, false, true, false)]
    [InlineData("R15", false, false, true, true)]
    [InlineData("R24", false, false, false, true)]
    public void and_goes_back_is_handled_by_the_banks_reason(
        string code,
        bool fee,
        bool retry,
        bool stop,
        bool person
    ) =>
        Assert.Equal(
            new ReturnHandling(fee, retry, stop, person),
            ReturnHandling.OfReturn(code) with
            {
                Revoked = false,
            }
        );

    [Theory]
    // days since the bill, interest on $1,000 at 4% a year, compounded monthly
    [InlineData(90, 0)]
    [InlineData(91, 10.03)]
    [InlineData(365, 40.74)]
    public void and_was_overbilled_earns_interest_after_three_cycles(int days, decimal interest) =>
        Assert.Equal(
            interest,
            Overbilling.Interest(Dollars(1000), Day(1, 1), Day(1, 1).PlusDays(days), new BillingSettings()).Dollars
        );
}
