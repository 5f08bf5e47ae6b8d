using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Work;
using Rep.Outside.Payments;

namespace Rep.Operations.Payments;

/// <summary>Saved cards and bank accounts, for staff, the customer's site, the phone and the API alike.</summary>
public sealed class Wallets(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    BookClock clock,
    Alerts alerts,
    BankVaults bankVaults,
    Cards cardDesk
)
{
    /// <param name="mandate">How the customer authorized it. A business's is always CCD.</param>
    /// <param name="autopay">Null leaves it as it is.</param>
    public async Task<ChangeResult> SaveBank(
        Actor actor,
        AccountNumber account,
        BankAccount bank,
        Mandate mandate,
        bool? autopay,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.TakePayments, requestId);
        (await catalogues.Current()).Settings<BankSettings>().On();
        var business = (await grains.CustomerOf(account)).Class != CustomerClass.Residential;
        var method = (await bankVaults.Open()).MethodOf(
            BankAccount.Checked(bank.Routing, bank.Number, bank.Savings),
            business ? Mandate.Ccd : mandate
        );
        method = method with { Entered = await clock.Today() };
        return await grains.Wallet(account).Call(wallet => wallet.SavePayMethod(request, method, autopay));
    }

    public Task<ChangeResult> SetAutopay(Actor actor, AccountNumber account, bool on)
    {
        var request = actor.Request(Permission.TakePayments);
        return grains.Wallet(account).Call(wallet => wallet.SwitchAutopay(request, on));
    }

    /// <summary>
    /// A card is taken off its Stripe customer too, unless a payment that was asked for still needs it.
    /// </summary>
    public async Task Forget(Actor actor, AccountNumber account)
    {
        var request = actor.Request(Permission.TakePayments);
        var method = (await grains.CustomerOf(account)).Wallet?.Method;
        var customer = await grains.Wallet(account).Call(wallet => wallet.ForgetPayMethod(request));
        using var cards = Cards.Open(await catalogues.Current());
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
            await alerts.Raise(
                $"card/{account}",
                $"{method.Label} of {account} is removed here, and is still saved at Stripe: {error.Message}"
            );
        }
    }

    /// <summary>
    /// Pays with the saved method, once for a request. A card is charged now, and the payment comes back settled or
    /// failed, or pending if Stripe gave no answer. A bank debit is pending until its file's effective date.
    /// </summary>
    public async Task<PaymentResult> Pay(
        Actor actor,
        AccountNumber account,
        Money amount,
        string requestId,
        Mandate? mandate = null,
        PayMethod? method = null
    )
    {
        var request = actor.Request(Permission.TakePayments, PayBySavedMethod.Key(account, requestId));
        using var cards = Cards.Open(await catalogues.Current());
        if (cards is null && (method ?? (await grains.CustomerOf(account)).Wallet?.Method)?.Source == Sources.Card)
            throw new Refusal(Cards.Off);

        var order = new PayBySavedMethod(requestId, amount) { Mandate = mandate, Method = method };
        var key = await grains.Wallet(account).Call(wallet => wallet.PayBySavedMethod(request, order));
        var result = await ResultOf(key);
        if (result is { Outcome: PaymentOutcome.Pending, Payment.Source: Sources.Card })
            result = await ChargeCard(cards!, result.Payment);

        await grains.CatchUp(account);
        return result;
    }

    /// <summary>Whether <see cref="Pay"/> has taken this request before.</summary>
    public Task<bool> HasPaid(AccountNumber account, string requestId) =>
        database.IsRequestDone(PayBySavedMethod.Key(account, requestId));

    private async Task<PaymentResult> ChargeCard(StripeCards cards, PaymentRow payment)
    {
        try
        {
            await cardDesk.Charge(cards, payment, default);
            if (await ResultOf(payment.Id) is { Outcome: not PaymentOutcome.Pending } answered)
                return answered;
        }
        catch (CardOutage)
        {
            // The cards job asks Stripe what became of it.
        }

        var request = Actor.Scheduler.Request(Permission.TakePayments);
        return await grains.Payment(payment.Id).Call(grain => grain.LeavePending(request));
    }

    private async Task<PaymentResult> ResultOf(string key) =>
        await grains.Payment(key).Call(payment => payment.Result())
        ?? throw new Refusal("The payment is recorded but could not be applied. See the inbound-errors worklist.");
}
