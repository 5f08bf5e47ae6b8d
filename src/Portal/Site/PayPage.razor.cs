using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Collections;
using Rep.Operations.Customers;
using Rep.Operations.Payments;

namespace Rep.Portal.Site;

public partial class PayPage
{
    private const string Saved = "saved";
    private const string NewCard = "card";

    private List<PaymentRow> payments = [];

    /// <summary>The amount that waits for the customer to confirm it.</summary>
    private Money? reviewed;

    private AmountOwed Owed => AmountOwed.Of(Customer, Today);

    private Money Deferrable => Owed.OwnBalance - Owed.Frozen;

    private bool MayPay => !OwedInWords.HasNothingToPayUs(Customer, Owed);

    private PrepaidStanding? Prepaid => PrepaidStanding.Of(Customer);

    private string? Suggested =>
        (Prepaid?.UsualTopUp ?? Owed.ToPayWithDeposit) is { Cents: > 0 } amount ? amount.Plain() : null;

    private int Installments => Catalogue.Settings<CollectionSettings>().PlanMinInstallments;

    private List<(string Value, string Label)> Ways
    {
        get
        {
            var cardsAreOn = Cards.Settings(Catalogue) is not null;
            var ways = new List<(string, string)>();
            if (Customer.Wallet?.Method is { } method && (cardsAreOn || method.Source != Sources.Card))
                ways.Add((Saved, method.Label));
            if (cardsAreOn)
                ways.Add((NewCard, ways.Count == 0 ? Say("Pay by card") : Say("Pay with another card")));
            return ways;
        }
    }

    private static bool MayStop(PaymentRow payment) =>
        payment is { Status: PaymentStatus.Pending, Source: Sources.Bank, Trace: null };

    private protected override async Task Load()
    {
        Ready = true;
        payments = await OwnBills.Payments(Customer.Account, "", 12);
        if (Given("visit") is { } visit)
            Go(await CardDesk.Finish(Actor, visit) ? await Settled("/my/pay?done=paid") : "/my/pay");
    }

    private protected override async Task<string?> Post(string action)
    {
        switch (action)
        {
            case "plan":
                return await After(
                    CollectionsDesk.StartPlan(
                        Actor,
                        Customer.Account,
                        Installments,
                        Money.Zero,
                        switchHold: false,
                        Request
                    ),
                    "/my/pay"
                );
            case "stop":
                return await Stop(
                    payments.Find(payment => payment.Id == Given("payment"))
                        ?? throw new NotFound("such payment on your account")
                );
            case "pay":
                return await Pay(TypedAmount());
            default:
                reviewed = TypedAmount();
                return null;
        }
    }

    private Money TypedAmount()
    {
        if (!MayPay)
            throw Wrong("amount", Say("There is nothing to pay us. Our charges are on your utility's bill."));
        if (!Ways.Exists(way => way.Value == Given("way")))
            throw Wrong("way", Say("Choose how to pay."));
        return Amount("amount") is { Cents: > 0 } amount && amount <= Tender.Largest
            ? amount
            : throw Wrong("amount", Say("Give an amount above zero."));
    }

    private IEnumerable<string> Warnings(Money amount)
    {
        var owed = Owed.InFullWithDeposit;
        if (Prepaid is not null)
        {
            if (OddAmounts.IsOddTopUp(amount, owed))
                yield return Say("That is far more than a month's power.");
        }
        else if (owed == Money.Zero)
            yield return Say("You owe nothing now.");
        else if (OddAmounts.IsFarAbove(amount, owed))
            yield return Say("You owe only {0}.", owed);
        if (Customer.AmountInFlight > Money.Zero && amount > Owed.ToPayWithDeposit)
            yield return Say("A payment of {0} is on its way.", Customer.AmountInFlight);
    }

    private async Task<string?> Pay(Money amount)
    {
        // The second tap of a double tap finds the first one's payment, and must not be asked about it.
        if (Given("_meant") is null && Warnings(amount).Any() && !await Wallets.HasPaid(Customer.Account, Request))
        {
            reviewed = amount;
            return null;
        }

        if (Given("way") == NewCard)
            return await CardDesk.Checkout(
                Actor,
                Customer.Account,
                amount,
                Given("autopay") is not null,
                CardReturn,
                Request
            );

        var result = await Wallets.Pay(Actor, Customer.Account, amount, Request, Mandate.Web);
        return result.Outcome == PaymentOutcome.Declined
            ? throw Wrong("amount", Say("The payment was declined. Nothing was taken."))
            : await Settled("/my/pay?done=paid");
    }

    private async Task<string> Stop(PaymentRow payment)
    {
        if (MayStop(payment))
            await Cashier.StopDebit(Actor, payment.Id);
        else if (payment.Status != PaymentStatus.Failed)
            throw Wrong("payment", Say("That payment has already gone to the bank. Call us to have it refunded."));
        return await Settled("/my/pay?done=stopped");
    }
}
