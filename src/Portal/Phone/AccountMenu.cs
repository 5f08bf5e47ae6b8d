using System.Globalization;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Customers;
using Rep.Operations.Payments;
using Rep.Operations.Prepay;
using Rep.Portal.Site;
using Twilio.TwiML;
using Twilio.TwiML.Voice;

namespace Rep.Portal.Phone;

/// <summary>What a caller can do once they have given an account and its ZIP code.</summary>
internal sealed class AccountMenu(
    GrainClient grains,
    BookClock clock,
    OwnBills ownBills,
    OwnOrders ownOrders,
    Wallets wallets,
    PhoneCall call
)
{
    private static readonly HashSet<Permission> Permissions = [Permission.TakePayments, Permission.PlaceOrders];

    private readonly AccountNumber account = new AccountNumber(call["account"]!);

    private Actor Actor => new($"{account} (phone)", Permissions);

    public async Task<VoiceResponse> Greet()
    {
        var customer = await grains.CustomerOf(account);
        var today = await clock.Today();
        var balance = AmountOwed.Of(customer, today).OwnBalance;
        var amount = call.Amount(balance);
        var opening =
            PrepaidStanding.Of(customer) is { } prepaid
                ? call.Speak(PrepaidInWords.Balance(prepaid, call.Words, call.Amount))
            : balance < Money.Zero ? call.Say("You are in credit by {0}.", amount)
            : call.Say("Your balance is {0}.", amount);
        return Menu([
            opening,
            .. OwedInWords.Of(customer, today, call.Words, call.Amount).Select(line => call.Speak(line.Text)),
        ]);
    }

    public async Task<VoiceResponse> Answer()
    {
        try
        {
            return (call["step"], call.Digits) switch
            {
                ("account", "2") => await LastPayment(),
                ("account", "3") => await LatestOrder(),
                ("account", "4") => await OfferPayment(),
                ("account", "5") => await OfferRescission(),
                ("pay", "1") => await Pay(new Money(long.Parse(call["cents"]!, CultureInfo.InvariantCulture))),
                ("rescind", "1") => await Rescind(),
                _ => await Greet(),
            };
        }
        catch (Refusal)
        {
            // A refusal's cause is written for a screen, and in English.
            return Menu(call.Say("We could not do that. A person can help you."));
        }
    }

    private static Money ToOffer(Customer customer, AmountOwed owed) =>
        PrepaidStanding.Of(customer)?.UsualTopUp ?? owed.ToPayWithDeposit;

    private VoiceResponse Menu(params Say?[] first) =>
        call.Gather(
            "account",
            1,
            [
                .. first,
                call.Say(
                    "For your balance, press 1. For your last payment, 2. For your order, 3. To pay, 4. To take back a switch, 5. To speak to a person, 0."
                ),
            ]
        );

    private async Task<VoiceResponse> LastPayment() =>
        Menu(
            await ownBills.Payments(account, "", 1) is [var last]
                ? call.Say(
                    "Your last payment was {0} on {1}. {2}.",
                    call.Amount(last.Amount),
                    call.Words.LongDate(last.Date),
                    call.Words.Of(last.Status)
                )
                : call.Say("We have no payment from you yet.")
        );

    private async Task<VoiceResponse> LatestOrder()
    {
        if (await ownOrders.Of(account) is not [var order, ..])
            return Menu(call.Say("You have no order."));
        var told =
            $"{call.Words.Of(order.Kind)}: {call.Words.Of(order.Status)}{(order.Effective is { } day ? $", {call.Words.LongDate(day)}" : "")}.";
        return Menu(call.Speak(told));
    }

    private async Task<VoiceResponse> OfferPayment()
    {
        var customer = await grains.CustomerOf(account);
        var owed = AmountOwed.Of(customer, await clock.Today());
        var toPay = ToOffer(customer, owed);
        var onItsWay =
            customer.AmountInFlight > Money.Zero
                ? call.Say("A payment of {0} is on its way.", call.Amount(customer.AmountInFlight))
                : null;
        if (toPay <= Money.Zero)
            return Menu(onItsWay, call.Say("There is nothing to pay."));
        if (customer.Wallet?.Method is not { } method)
            return Menu(call.Say("You have no saved card or bank account. You can save one on our website."));
        var amount = call.Amount(toPay);
        var ending = PhoneCall.Spelled(method.Label.Split(' ')[^1]);
        return call.With("cents", $"{toPay.Cents}")
            .With("request", UniqueId.New())
            .Gather(
                "pay",
                1,
                onItsWay,
                owed.DepositToPay > Money.Zero
                    ? call.Say("We ask for a deposit of {0}.", call.Amount(owed.DepositToPay))
                    : null,
                call.Say(
                    "To authorize one payment of {0} today, from your saved method ending in {1}, press 1. To go back, press 2.",
                    amount,
                    ending
                )
            );
    }

    // The request was named when the amount was offered, so Twilio's retry of the answer pays once.
    private async Task<VoiceResponse> Pay(Money amount)
    {
        var request = call["request"]!;
        var customer = await grains.CustomerOf(account);
        var toPay = ToOffer(customer, AmountOwed.Of(customer, await clock.Today()));
        if (amount > toPay && !await wallets.HasPaid(account, request))
            return await OfferPayment();

        var result = await wallets.Pay(Actor, account, amount, request, Mandate.Tel);
        return Menu(
            result.Outcome switch
            {
                PaymentOutcome.Declined => call.Say("The payment was declined. Nothing was taken."),
                PaymentOutcome.Pending => call.Say(
                    "Thank you. Your payment of {0} is on its way.",
                    call.Amount(amount)
                ),
                _ => call.Say("Thank you. We have your payment of {0}.", call.Amount(amount)),
            }
        );
    }

    private async Task<VoiceResponse> OfferRescission() =>
        await Switch() is null
            ? Menu(call.Say("You have no switch to take back."))
            : call.With("request", UniqueId.New())
                .Gather(
                    "rescind",
                    1,
                    call.Say(
                        "To take back your switch and stay with your present provider, press 1. To keep it, press 2."
                    )
                );

    private async Task<VoiceResponse> Rescind()
    {
        if (await Switch() is not { } order)
            return Menu(call.Say("You have no switch to take back."));

        await ownOrders.Rescind(Actor, order, call["request"]!);
        return Menu(call.Say("We are taking back your switch. There is no fee."));
    }

    private async Task<OrderRow?> Switch() =>
        (await ownOrders.Of(account)).Find(order =>
            order is { Kind: OrderKind.Switch, Status: <= OrderStatus.Complete }
        );
}
