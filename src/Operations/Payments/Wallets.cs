using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces.Payments;
using Rep.Outside.Payments;

namespace Rep.Operations.Payments;

/// <summary>Saved cards and bank accounts, for staff, the customer's site, the phone and the API alike.</summary>
internal static class Wallets
{
    /// <param name="mandate">How the customer authorized it. A business's is always CCD.</param>
    /// <param name="autopay">Null leaves it as it is.</param>
    public static async Task SaveBank(
        Book book,
        Actor actor,
        string account,
        BankAccount bank,
        Mandate mandate,
        bool? autopay,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        (await book.Catalogue()).Settings<BankSettings>().On();
        var business = (await book.Grains.CustomerOf(account)).Class != CustomerClass.Residential;
        var method = (await BankVault.Open(book)).MethodOf(
            BankAccount.Checked(bank.Routing, bank.Number, bank.Savings),
            business ? Mandate.Ccd : mandate
        );
        method = method with { Entered = await book.Today() };
        await book.Grains.Wallet(account).Call(wallet => wallet.SavePayMethod(request, method, autopay));
    }

    public static Task SetAutopay(Book book, Actor actor, string account, bool on)
    {
        var request = actor.Request(Permission.TakePayments);
        return book.Grains.Wallet(account).Call(wallet => wallet.SwitchAutopay(request, on));
    }

    /// <summary>A card is taken off its Stripe customer too, unless a payment that was asked for still needs it.</summary>
    public static async Task Forget(Book book, Actor actor, string account)
    {
        var request = actor.Request(Permission.TakePayments);
        var method = (await book.Grains.CustomerOf(account)).Wallet?.Method;
        var customer = await book.Grains.Wallet(account).Call(wallet => wallet.ForgetPayMethod(request));
        using var cards = Cards.Open(await book.Catalogue());
        if (
            cards is null
            || method?.Source != Sources.Card
            || customer.InFlight.Any(payment => payment.Source == Sources.Card)
        )
            return;
        try
        {
            await cards.ForgetCard(method.Token);
        }
        catch (Exception error) when (error is CardRefusal or CardOutage)
        {
            await Work.Alerts.Raise(
                book,
                $"card/{account}",
                $"{method.Label} of {account} is removed here, and is still saved at Stripe: {error.Message}"
            );
        }
    }

    /// <summary>
    /// Pays with the saved method, once for a request. A card is charged now, and the payment comes back settled or failed, or
    /// pending if Stripe gave no answer. A bank debit is pending until its file's effective date.
    /// </summary>
    public static async Task<PaymentResult> Pay(
        Book book,
        Actor actor,
        string account,
        Money amount,
        string requestId,
        Mandate? mandate = null
    )
    {
        var request = actor.Request(Permission.TakePayments, PayBySavedMethod.Key(account, requestId));
        using var cards = Cards.Open(await book.Catalogue());
        if (cards is null && (await book.Grains.CustomerOf(account)).Wallet?.Method?.Source == Sources.Card)
            throw new Refusal(Cards.Off);

        var order = new PayBySavedMethod(requestId, amount) { Mandate = mandate };
        var key = await book.Grains.Wallet(account).Call(wallet => wallet.PayBySavedMethod(request, order));
        var result = await ResultOf(book, key);
        if (result is { Outcome: PaymentOutcome.Pending, Payment.Source: Sources.Card })
            result = await ChargeCard(book, cards!, result.Payment);

        await book.Grains.CatchUp(account);
        return result;
    }

    private static async Task<PaymentResult> ChargeCard(Book book, StripeCards cards, PaymentRow payment)
    {
        try
        {
            await Cards.Charge(book, cards, payment, default);
            if (await ResultOf(book, payment.Id) is { Outcome: not PaymentOutcome.Pending } answered)
                return answered;
        }
        catch (CardOutage)
        {
            // The cards job asks Stripe what became of it.
        }

        var request = Actor.Scheduler.Request(Permission.TakePayments);
        return await book.Grains.Payment(payment.Id).Call(grain => grain.LeavePending(request));
    }

    private static async Task<PaymentResult> ResultOf(Book book, string key) =>
        await book.Grains.Payment(key).Call(payment => payment.Result())
        ?? throw new Refusal("The payment is recorded but could not be applied. See the inbound-errors worklist.");
}
