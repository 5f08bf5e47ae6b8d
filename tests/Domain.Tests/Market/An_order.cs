using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Tests.Billing;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Market;

public class An_order
{
    private const string NewPoint = "10443720000000002";

    private static readonly Address Forwarding = new("9 New Rd", "Austin", "TX", "78701");

    private readonly Household home = new();

    private Customer Newcomer => home.Book.State<Customer>("B");

    [Fact]
    public void whose_date_changes_takes_its_term_along_but_never_into_the_past()
    {
        SignUp();
        home.Book.Tell(NewPoint, new OrderLeft("IN"), new OrderAnswered(Heard("814_05", "IN"), null, Day(2, 12)));
        Assert.Equal(Day(2, 12), Newcomer.Supplies[0].Contracts[0].From);

        Assert.Contains(
            "has passed",
            home.Book.Ask(NewPoint, new PlaceOrder(OrderKind.DateChange, new("B"), Day(2, 1)) { Refers = "IN" })
        );
        Assert.Null(
            home.Book.Ask(
                NewPoint,
                new PlaceOrder(OrderKind.DateChange, new("B"), Day(3, 2)) { Refers = "IN", Reference = "MOVE" }
            )
        );
        home.Book.Tell(NewPoint, new OrderAnswered(Heard("814_13", "IN"), null));

        Assert.Equal(Day(3, 2).PlusYears(1), Newcomer.Supplies[0].Contracts[0].Ends(home.Book.Catalogue));
    }

    [Theory, InlineData(0), InlineData(120)]
    public void asks_for_its_deposit_at_once_and_if_cancelled_asks_no_more_and_refunds_it(decimal paid)
    {
        SignUp();
        Assert.Equal(Dollars(120), AmountOwed.Of(Newcomer, home.Book.Today).DepositAsked);
        if (paid > 0)
            home.Book.Tell(
                "cheque/1",
                new ReceivePayment(new Tender(Sources.Cheque, "1", home.Book.Today, Dollars(paid)), new("B"))
            );

        home.Book.Tell(NewPoint, new OrderRecalled("IN"));

        Assert.Equal(
            (Money.Zero, Dollars(paid)),
            (AmountOwed.Of(Newcomer, home.Book.Today).DepositAsked, Newcomer.RefundDue)
        );
        Assert.Equal(
            paid == 0,
            home.Book.Rows<LetterRow>().Single(letter => letter.Kind == Domain.Collections.LetterType.Deposit).Withdrawn
                is not null
        );
    }

    [Theory, InlineData(5), InlineData(12)]
    public void to_move_out_forwards_post_from_its_day_and_not_once_it_is_cancelled(int cancelledOn)
    {
        home.Hear(
            new PlaceOrder(OrderKind.MoveOut, new("A"), Day(2, 10)) { Reference = "OUT", Forwarding = Forwarding }
        );

        home.Until(2, cancelledOn);
        Assert.Equal(cancelledOn >= 10 ? Forwarding : null, home.Customer.Contact.Mailing);
        home.Hear(new OrderGivenUp("OUT", "They are staying."));
        home.Until(2, 20);

        Assert.Null(home.Customer.Contact.Mailing);
    }

    [Theory]
    [
        InlineData("214-555-0100 x123"),
        InlineData("+1 (214) 555-0100 ext. 9"),
        InlineData("2145550100#5"),
        InlineData("tel 214.555.0100")
    ]
    public void has_a_phone_number_without_its_extension(string typed) =>
        Assert.Equal("2145550100", Contact.Digits(typed));

    private static TransactionHeader Heard(string kind, string original) =>
        new(kind, $"H{kind}", original, Day(2, 2), 0, "1039940674000");

    private void SignUp() =>
        Assert.Null(
            home.Book.Ask(
                NewPoint,
                new PlaceOrder(OrderKind.MoveIn, new("B"), Day(2, 10))
                {
                    Reference = "IN",
                    Opening = new OpenAccount(new Contact("Lee Sample"), null),
                    Premise = new Premise("1039940674000"),
                    Terms = new Terms(new Contract("PLAN", Day(2, 10), Day(2, 2)), null),
                    Deposit = Dollars(120),
                }
            )
        );
}
