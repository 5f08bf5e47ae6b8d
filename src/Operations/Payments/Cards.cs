using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Operations.Work;
using Rep.Outside.Payments;
using Rep.Storage.Customers;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>Stripe's keys are not settings: they come from REP_STRIPE_KEY and REP_STRIPE_WEBHOOK_SECRET.</summary>
internal sealed record CardSettings : Settings
{
    /// <summary>For a sandbox: the address of a stand-in for Stripe on this machine.</summary>
    public string? StripeStandIn { get; init; }

    /// <summary>How far back the daily comparison with Stripe looks.</summary>
    public int CardComparisonDays { get; init; } = 3;
}

/// <summary>Card payments. Whatever prompts us, we ask Stripe how the payment stands and tell its grain.</summary>
public sealed class Cards(
    Database database,
    GrainClient grains,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Alerts alerts
)
{
    public const string Off =
        "Card payments are off: no Stripe key of the right kind is set, or this is a shadow book.";

    /// <summary>
    /// Null while cards are off.
    /// A sandbox never takes a live key, a real book never takes a test key, and a real key never goes to a stand-in.
    /// </summary>
    public static StripeSettings? Settings(Catalog catalogue)
    {
        if (catalogue.IsShadow)
            return null;
        if (
            catalogue.IsSandbox
            && Uri.TryCreate(catalogue.Settings<CardSettings>().StripeStandIn, UriKind.Absolute, out var standIn)
            && standIn is { IsLoopback: true, Scheme: "http" }
        )
            return new("sk_test_stand_in", "whsec_stand_in", standIn) { Retries = 0 };
        return Key is { } key && Suits(key, catalogue)
            ? new(key, Environment.GetEnvironmentVariable("REP_STRIPE_WEBHOOK_SECRET") ?? "", StripeSettings.Live)
            : null;
    }

    public static string? Key =>
        Environment.GetEnvironmentVariable("REP_STRIPE_KEY") is { Length: > 0 } key ? key : null;

    /// <summary>A test key's payments bring no money, and would be credited all the same.</summary>
    public static bool Suits(string key, Catalog catalogue) =>
        key.Contains("_live_", StringComparison.Ordinal) != catalogue.IsSandbox;

    public static StripeCards? Open(Catalog catalogue) =>
        Settings(catalogue) is { } settings ? new StripeCards(settings) : null;

    /// <summary>
    /// The address of Stripe's page, on which the customer pays an amount, or with none only saves a card.
    /// </summary>
    /// <param name="back">
    /// Where Stripe sends them afterwards. <c>{CHECKOUT_SESSION_ID}</c> in it becomes the id to give to
    /// <see cref="Finish"/>.
    /// </param>
    /// <param name="autopay">Saves the card and turns autopay on.</param>
    public Task<string> Checkout(
        Actor actor,
        AccountNumber account,
        Money? amount,
        bool autopay,
        string back,
        string request
    ) => With(actor, Permission.TakePayments, async cards =>
        {
            var customer = await grains.CustomerOf(account);
            var owner = customer.Wallet?.CardOwner ?? await AddOwner(actor, cards, account);

            var visit = new CardVisit(
                $"{(autopay ? "checkout-autopay" : "checkout")}/{account}/{request}",
                account,
                owner,
                back,
                back.Replace("{CHECKOUT_SESSION_ID}", "")
            )
            {
                Language = customer.Contact!.Language == Language.Spanish ? "es" : "en",
            };
            return (
                await (
                    amount is { } sum ? cards.StartPayment(visit, sum.Dollars, autopay) : cards.StartSavingCard(visit)
                )
            ).Address!;
        });

    /// <summary>Records a visit to Stripe's page without waiting for its webhook. True if it was completed.</summary>
    public Task<bool> Finish(Actor actor, string checkout) =>
        With(actor, Permission.TakePayments, cards => FollowCheckout(cards, checkout, default));

    /// <summary>Sends money back to the card, once for a request. The bills that it had paid are open again.</summary>
    public Task Refund(Actor actor, string payment, Money amount, string request) =>
        With(actor, Permission.Approve, async cards =>
        {
            if (await database.PaymentOf(payment) is not { Source: Sources.Card, Trace: { } trace })
                throw new Refusal("Only a payment that Stripe took can be refunded to its card.");
            await database.Write(auditor.Entry(actor, "RefundToCard", $"payment/{payment}", amount.Plain()));
            await cards.Refund($"{payment}/{request}", trace, amount.Dollars);
            await Record(cards, await cards.Payment(trace), null, default);
            return true;
        });

    /// <summary>
    /// A webhook. Throws <see cref="CardRefusal"/> for a bad signature, and <see cref="CardOutage"/> if Stripe should
    /// send it again.
    /// </summary>
    public async Task ReceiveEvent(string body, string? signature, CancellationToken cancel)
    {
        var settings = Settings(await catalogues.Current()) ?? throw new CardRefusal(Off);
        var news = CardEvent.Verify(body, signature, settings.WebhookSecret, clock.Now);
        using var cards = new StripeCards(settings);
        await Follow(cards, news, cancel);
    }

    public async Task Follow(StripeCards cards, CardEvent news, CancellationToken cancel)
    {
        if (news is CardEvent.CheckoutChanged visit)
            await FollowCheckout(cards, visit.Checkout, cancel);
        var (payment, dispute) = news switch
        {
            CardEvent.PaymentChanged changed => (changed.Payment, null),
            CardEvent.RefundChanged changed => (changed.Payment, null),
            CardEvent.DisputeChanged changed => (changed.Payment, await cards.Dispute(changed.Dispute, cancel)),
            _ => default((string?, CardDispute?)),
        };
        if (payment is not null)
            await Record(cards, await cards.Payment(payment, cancel), dispute, cancel);
    }

    /// <summary>Charges a pending payment, or finds the charge that an earlier try made.</summary>
    public async Task Charge(StripeCards cards, PaymentRow payment, CancellationToken cancel)
    {
        var method = payment.Debit!.Method;
        CardPayment charge;
        try
        {
            charge = await cards.Charge(
                new CardCharge(payment.Id, payment.Account!, method.Owner!, method.Token, payment.Amount.Dollars),
                cancel
            );
        }
        catch (CardRefusal refusal)
        {
            var reason = await InOurWords(refusal);
            await Tell(Envelope.For(payment.Id, new CardDeclined(null, reason, MayRetry: false, Stop: false)));
            return;
        }

        await Record(cards, charge, null, cancel);
    }

    public static string KeyOf(CardPayment payment) => payment.Key ?? Tender.Key(Sources.Card, payment.Id);

    public async Task Record(StripeCards cards, CardPayment payment, CardDispute? dispute, CancellationToken cancel)
    {
        var key = KeyOf(payment);
        var known = await database.PaymentOf(key);
        if (payment.Status == CardStatus.Failed && known is { Status: PaymentStatus.Pending })
        {
            var decline = payment.Decline ?? new CardDecline("cancelled", "The payment was cancelled.");
            await Tell(
                Envelope.For(
                    key,
                    new CardDeclined(
                        payment.Id,
                        decline.Message,
                        decline.MayRetry,
                        Stop: !decline.MayRetry && !decline.NeedsCustomer
                    )
                )
            );
        }

        if (payment.Status != CardStatus.Succeeded)
            return;
        var refunds =
            payment.Refunded > 0 || known?.Kept < known?.Amount ? await cards.Refunds(payment.Id, cancel) : [];
        var reversals = refunds.Select(refund => new Reversal(
            refund.Id,
            Money.Round(refund.Amount),
            IsDispute: false,
            Undone: refund.Status == CardStatus.Failed
        ));
        if (dispute is { Status: not DisputeStatus.Inquiry })
            reversals = reversals.Append(
                new Reversal(
                    dispute.Id,
                    Money.Round(dispute.Amount),
                    IsDispute: true,
                    Undone: dispute.Status == DisputeStatus.Won
                )
            );
        var tender = new Tender(
            Sources.Card,
            payment.Id,
            (await catalogues.Current()).DateAt(payment.Charged ?? payment.Created),
            Money.Round(payment.Amount)
        );
        await Tell(
            Envelope.For(key, new CardCharged(tender, await Known(payment.Account), payment.Id, [.. reversals]))
        );
        if (dispute is { Status: DisputeStatus.Inquiry })
            await Tell(Envelope.For(key, new CardInquiry(dispute.Id, Money.Round(dispute.Amount), dispute.Reason)));
    }

    private async Task<string> AddOwner(Actor actor, StripeCards cards, AccountNumber account)
    {
        var request = actor.Request(Permission.TakePayments);
        var owner = await cards.AddCustomer(account);
        return await grains.Wallet(account).Call(wallet => wallet.KeepCardOwner(request, owner));
    }

    private async Task<bool> FollowCheckout(StripeCards cards, string id, CancellationToken cancel)
    {
        var visit = await cards.Checkout(id, cancel);
        if (visit.Payment is { } payment)
            await Record(cards, payment, null, cancel);

        // A card that was given for one payment must not take the place of what autopay draws on, even if Stripe has
        // kept it.
        var autopay = visit.Key?.StartsWith("checkout-autopay/", StringComparison.Ordinal) == true ? true : (bool?)null;
        if (
            visit is { Complete: true, Saved: { } card }
            && (visit.Payment is null || autopay is true)
            && await Known(visit.Account) is { } account
        )
        {
            var method = new PayMethod(
                Sources.Card,
                $"{char.ToUpperInvariant(card.Brand[0])}{card.Brand[1..]} ····{card.Last4}",
                card.Id
            )
            {
                Owner = visit.Customer,
            };

            // Named for the visit, so that a late webhook does not bring back a card that has been replaced.
            var request = Actor.Scheduler.Request(Permission.TakePayments, $"stripe-{id}");
            await grains.Wallet(account).Call(wallet => wallet.SavePayMethod(request, method, autopay));
        }

        return visit.Complete;
    }

    private Task<AccountNumber?> Known(string? account) => database.AccountIfKnown(account ?? "");

    private Task Tell(Envelope news) => database.Write(outbox.Message(news, "stripe"));

    private async Task<T> With<T>(Actor actor, Permission permission, Func<StripeCards, Task<T>> work)
    {
        actor.Need(permission);
        using var cards = Open(await catalogues.Current()) ?? throw new Refusal(Off);
        try
        {
            return await work(cards);
        }
        catch (Exception error) when (error is CardRefusal or CardOutage)
        {
            throw new CardServiceRefusal(await InOurWords(error));
        }
    }

    /// <summary>What Stripe itself said means nothing to a payer or a clerk, so it goes to the operator.</summary>
    private async Task<string> InOurWords(Exception error)
    {
        if (error.InnerException is null)
            return error.Message;

        await alerts.Raise("card-service", error.Message);
        return error is CardOutage
            ? "The card service cannot be reached. Try again shortly."
            : "The card service refused that.";
    }
}

/// <summary>Stripe would not, or could not, do what was asked.</summary>
public sealed class CardServiceRefusal(string reason) : Refusal(reason);
