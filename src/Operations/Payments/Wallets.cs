using Rep.Domain.Customers;
using Rep.Domain.Payments;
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
        string? request = null
    )
    {
        actor.Need(Permission.TakePayments);
        (await book.Catalogue()).Settings<BankSettings>().On();
        var business = (await Of(book, account)).Class != CustomerClass.Residential;
        var method = (await BankVault.Open(book)).MethodOf(
            BankAccount.Checked(bank.Routing, bank.Number, bank.Savings),
            business ? Mandate.Ccd : mandate
        );
        method = method with { Entered = await book.Today() };
        await book.Ask(
            actor,
            Permission.TakePayments,
            Envelope.For(account, new SavePayMethod(method, autopay)),
            request
        );
    }

    public static Task SetAutopay(Book book, Actor actor, string account, bool on) =>
        book.Ask(actor, Permission.TakePayments, Envelope.For(account, new SwitchAutopay(on)));

    /// <summary>A card is taken off its Stripe customer too, unless a payment that was asked for still needs it.</summary>
    public static async Task Forget(Book book, Actor actor, string account)
    {
        actor.Need(Permission.TakePayments);
        var method = (await Of(book, account)).Wallet?.Method;
        await book.Ask(actor, Permission.TakePayments, Envelope.For(account, new ForgetPayMethod()));
        using var cards = Cards.Open(await book.Catalogue());
        if (
            cards is null
            || method?.Source != Sources.Card
            || (await Of(book, account)).InFlight.Any(payment => payment.Source == Sources.Card)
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
    public static async Task<PaymentRow> Pay(
        Book book,
        Actor actor,
        string account,
        Money amount,
        string request,
        Mandate? mandate = null
    )
    {
        actor.Need(Permission.TakePayments);
        using var cards = Cards.Open(await book.Catalogue());
        if ((await Of(book, account)).Wallet?.Method?.Source == Sources.Card && cards is null)
            throw new Refusal(Cards.Off);
        var key = PayBySavedMethod.Key(account, request);
        await book.Ask(
            actor,
            Permission.TakePayments,
            Envelope.For(account, new PayBySavedMethod(request, amount) { Mandate = mandate }),
            key
        );
        Sql row = $"SELECT * FROM payments WHERE id = {key}";
        var payment = await Cashier.Soon(book, row);
        if (payment is not { Source: Sources.Card, Status: PaymentStatus.Pending })
            return payment;
        try
        {
            await Cards.Charge(book, cards!, payment, default);
        }
        catch (CardOutage)
        {
            // The cards job asks Stripe what became of it.
            return await LeftWaiting(book, payment);
        }

        payment = await Cashier.Soon(book, row);
        return payment.Status == PaymentStatus.Pending ? await LeftWaiting(book, payment) : payment;
    }

    private static async Task<PaymentRow> LeftWaiting(Book book, PaymentRow payment)
    {
        await book.Ask(Actor.Scheduler, Permission.TakePayments, Envelope.For(payment.Id, new PayerLeftWaiting()));
        return (await book.Database.First<PaymentRow>($"SELECT * FROM payments WHERE id = {payment.Id}"))!;
    }

    public static async Task<Customer> Of(Book book, string account) =>
        (await book.Database.StateOf<Customer>(account) ?? new Customer(account)).Opened();
}
