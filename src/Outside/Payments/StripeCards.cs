using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Stripe;
using Stripe.Checkout;

namespace Rep.Outside.Payments;

/// <summary>
/// Card payments through Stripe. Amounts are dollars.
/// Every call can be repeated, and throws only <see cref="CardOutage"/> or <see cref="CardRefusal"/>.
/// </summary>
public sealed class StripeCards : IDisposable
{
    public const decimal SmallestCharge = 0.50m,
        LargestCharge = 999_999.99m;

    private const int Page = 100;

    private readonly HttpClient http;
    private readonly V1Services stripe;

    public StripeCards(StripeSettings settings)
    {
        http = Web.ClientFor(settings.Address, settings.Timeout);
        var transport = new SystemNetHttpClient(http, settings.Retries, enableTelemetry: false);
        stripe = new StripeClient(
            settings.SecretKey.Trim(),
            httpClient: transport,
            apiBase: settings.Address.AbsoluteUri.TrimEnd('/')
        ).V1;
    }

    /// <summary>
    /// Makes the Stripe customer that an account's cards belong to.
    /// Keep the id: after a day, another call makes another.
    /// </summary>
    public Task<string> AddCustomer(string account, CancellationToken cancel = default) =>
        Ask(
            async () =>
                (
                    await stripe.Customers.CreateAsync(
                        new()
                        {
                            Description = $"Account {account}",
                            Metadata = new() { ["account"] = account },
                        },
                        Once("customer", account),
                        cancel
                    )
                ).Id,
            cancel
        );

    public Task<CardCheckout> StartPayment(
        CardVisit visit,
        decimal amount,
        bool saveCard = false,
        CancellationToken cancel = default
    )
    {
        var options = Visit(visit, "payment");
        var name = visit.Language == "es" ? $"Cuenta {visit.Account}" : $"Account {visit.Account}";
        options.LineItems =
        [
            new()
            {
                Quantity = 1,
                PriceData = new()
                {
                    Currency = "usd",
                    UnitAmount = Cents(amount, SmallestCharge),
                    ProductData = new() { Name = name },
                },
            },
        ];
        options.PaymentIntentData = new() { Metadata = options.Metadata };

        // Stripe.net sends a property that was set to null as an empty value, so it is left alone.
        if (saveCard)
            options.PaymentIntentData.SetupFutureUsage = "off_session";
        return Start(options, visit, cancel);
    }

    /// <summary>A page that saves a card for autopay and charges nothing.</summary>
    public Task<CardCheckout> StartSavingCard(CardVisit visit, CancellationToken cancel = default) =>
        Start(Visit(visit, "setup"), visit, cancel);

    public Task<CardCheckout> Checkout(string id, CancellationToken cancel = default) =>
        Ask(
            async () =>
                Describe(
                    await stripe.Checkout.Sessions.GetAsync(
                        id,
                        new()
                        {
                            Expand =
                            [
                                "payment_intent.latest_charge",
                                "payment_intent.payment_method",
                                "setup_intent.payment_method",
                            ],
                        },
                        null,
                        cancel
                    )
                ),
            cancel
        );

    public Task ForgetCard(string card, CancellationToken cancel = default) =>
        Ask(
            async () =>
                (await stripe.PaymentMethods.GetAsync(card, null, null, cancel)).CustomerId is null
                    ? null
                    : await stripe.PaymentMethods.DetachAsync(card, null, null, cancel),
            cancel
        );

    /// <summary>
    /// Stripe forgets an idempotency key after a day, so an earlier charge for the key is always looked for first.
    /// </summary>
    public async Task<CardPayment> Charge(CardCharge charge, CancellationToken cancel = default)
    {
        var options = new PaymentIntentCreateOptions
        {
            Amount = Cents(charge.Amount, SmallestCharge),
            Currency = "usd",
            Customer = charge.Customer,
            PaymentMethod = charge.Card,
            OffSession = true,
            Confirm = true,
            Metadata = Tags(charge.Key, charge.Account),
            Expand = ["latest_charge"],
        };
        var payment = await AtMostOnce(
            () => FindCharge(charge.Customer, charge.Key, cancel),
            async () =>
            {
                try
                {
                    return CardPayment.Of(
                        await stripe.PaymentIntents.CreateAsync(options, Once("charge", charge.Key), cancel)
                    );
                }
                catch (StripeException declined)
                    when (declined.StripeError is { Type: "card_error", PaymentIntent: { } intent })
                {
                    return CardPayment.Of(intent);
                }
            },
            cancel
        );
        return payment.Amount == charge.Amount ? payment : throw Reused(charge.Key, payment.Amount);
    }

    /// <summary>What became of a charge, without making it. This lists, because Stripe's search lags behind.</summary>
    public Task<CardPayment?> FindCharge(string customer, string key, CancellationToken cancel = default) =>
        Ask(
            async () =>
                await stripe
                    .PaymentIntents.ListAutoPagingAsync(
                        new()
                        {
                            Customer = customer,
                            Limit = Page,
                            Expand = ["data.latest_charge"],
                        },
                        null,
                        cancel
                    )
                    .Select(CardPayment.Of)
                    .FirstOrDefaultAsync(payment => payment.Key == key, cancel),
            cancel
        );

    public async Task<CardRefund> Refund(string key, string payment, decimal amount, CancellationToken cancel = default)
    {
        var options = new RefundCreateOptions
        {
            PaymentIntent = payment,
            Amount = Cents(amount, 0.01m),
            Metadata = new() { ["key"] = key },
        };
        var refund = await AtMostOnce(
            async () => (await Refunds(payment, cancel)).FirstOrDefault(earlier => earlier.Key == key),
            async () => CardRefund.Of(await stripe.Refunds.CreateAsync(options, Once("refund", key), cancel)),
            cancel
        );
        return refund.Amount == amount ? refund : throw Reused(key, refund.Amount);
    }

    public Task<CardPayment> Payment(string id, CancellationToken cancel = default) =>
        Ask(
            async () =>
                CardPayment.Of(
                    await stripe.PaymentIntents.GetAsync(id, new() { Expand = ["latest_charge"] }, null, cancel)
                ),
            cancel
        );

    public Task<IReadOnlyList<CardRefund>> Refunds(string payment, CancellationToken cancel = default) =>
        OldestFirst(
            stripe.Refunds.ListAutoPagingAsync(new() { PaymentIntent = payment, Limit = Page }, null, cancel),
            CardRefund.Of,
            cancel
        );

    public Task<CardDispute> Dispute(string id, CancellationToken cancel = default) =>
        Ask(async () => CardDispute.Of(await stripe.Disputes.GetAsync(id, null, null, cancel)), cancel);

    /// <summary>The payments begun in a span, for the daily comparison with ours.</summary>
    public Task<IReadOnlyList<CardPayment>> Payments(Interval span, CancellationToken cancel = default) =>
        OldestFirst(
            stripe.PaymentIntents.ListAutoPagingAsync(
                new()
                {
                    Created = Range(span),
                    Limit = Page,
                    Expand = ["data.latest_charge"],
                },
                null,
                cancel
            ),
            CardPayment.Of,
            cancel
        );

    /// <summary>
    /// The events of a span, to make up for missed webhooks, refunds and disputes of old payments among them.
    /// Stripe keeps 30 days.
    /// </summary>
    public Task<IReadOnlyList<CardEvent>> Events(Interval span, CancellationToken cancel = default) =>
        OldestFirst(
            stripe.Events.ListAutoPagingAsync(new() { Created = Range(span), Limit = Page }, null, cancel),
            found => CardEvent.Read(found.ToJson()),
            cancel
        );

    /// <summary>What moved our balance in a span, apart from payouts.</summary>
    public Task<IReadOnlyList<CardBalanceEntry>> BalanceEntries(Interval span, CancellationToken cancel = default) =>
        Entries(new() { Created = Range(span) }, cancel);

    public Task<IReadOnlyList<CardBalanceEntry>> EntriesOfPayout(string payout, CancellationToken cancel = default) =>
        Entries(new() { Payout = payout }, cancel);

    public Task<IReadOnlyList<CardPayout>> Payouts(Interval span, CancellationToken cancel = default) =>
        OldestFirst(
            stripe.Payouts.ListAutoPagingAsync(new() { Created = Range(span), Limit = Page }, null, cancel),
            CardPayout.Of,
            cancel
        );

    public void Dispose() => http.Dispose();

    private Task<IReadOnlyList<CardBalanceEntry>> Entries(
        BalanceTransactionListOptions options,
        CancellationToken cancel
    )
    {
        options.Limit = Page;
        options.Expand = ["data.source"];
        var entries = stripe.BalanceTransactions.ListAutoPagingAsync(options, null, cancel);
        return OldestFirst(
            entries.Where(entry => !entry.Type.StartsWith("payout", StringComparison.Ordinal)),
            CardBalanceEntry.Of,
            cancel
        );
    }

    private Task<CardCheckout> Start(SessionCreateOptions options, CardVisit visit, CancellationToken cancel) =>
        Ask(
            async () =>
                Describe(await stripe.Checkout.Sessions.CreateAsync(options, Once("checkout", visit.Key), cancel)),
            cancel
        );

    private static SessionCreateOptions Visit(CardVisit visit, string mode) =>
        new()
        {
            Mode = mode,
            Currency = "usd",
            AllowedPaymentMethodTypes = ["card"],
            Customer = visit.Customer,
            SuccessUrl = visit.SuccessAddress,
            CancelUrl = visit.CancelAddress,
            Locale = visit.Language == "es" ? "es-419" : "en",
            Metadata = Tags(visit.Key, visit.Account),
        };

    private static CardCheckout Describe(Session session)
    {
        var method = session.SetupIntent?.PaymentMethod ?? session.PaymentIntent?.PaymentMethod;
        return new(
            session.Id,
            session.Metadata?.GetValueOrDefault("account"),
            session.CustomerId,
            session.Url,
            session.Status == "complete",
            session.PaymentIntent is { } intent ? CardPayment.Of(intent) : null,
            method?.CustomerId is null ? null : SavedCard.Of(method),
            session.Metadata?.GetValueOrDefault("key")
        );
    }

    private static async Task<T> AtMostOnce<T>(Func<Task<T?>> find, Func<Task<T>> make, CancellationToken cancel)
        where T : class
    {
        if (await find() is { } earlier)
            return earlier;
        try
        {
            return await Ask(make, cancel);
        }
        catch (CardOutage)
        {
            if (await find() is { } made)
                return made;
            throw;
        }
    }

    private static Task<IReadOnlyList<T>> OldestFirst<TStripe, T>(
        IAsyncEnumerable<TStripe> newestFirst,
        Func<TStripe, T> read,
        CancellationToken cancel
    ) => Ask<IReadOnlyList<T>>(async () => await newestFirst.Select(read).Reverse().ToListAsync(cancel), cancel);

    private static async Task<T> Ask<T>(Func<Task<T>> call, CancellationToken cancel)
    {
        try
        {
            return await call();
        }
        catch (StripeException refusal)
            when (refusal
                    is {
                        HttpStatusCode: HttpStatusCode.BadRequest
                            or HttpStatusCode.PaymentRequired
                            or HttpStatusCode.NotFound,
                        StripeError: not null
                    }
            )
        {
            throw new CardRefusal($"Stripe refused: {refusal.Message}", refusal);
        }
        catch (StripeException barred)
            when (barred.HttpStatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
        {
            // An outage, not a refusal: with a bad key we cannot learn whether an earlier try went through.
            throw new CardOutage("Stripe does not accept the secret key.", barred);
        }
        catch (Exception fault)
            when (fault is StripeException or HttpRequestException or IOException
                || (fault is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            throw new CardOutage($"Stripe gave no usable answer: {fault.Message}", fault);
        }
    }

    // Hashed, because a header takes only ASCII and Stripe only 255 characters.
    private static RequestOptions Once(string action, string key) =>
        new() { IdempotencyKey = $"{action}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)))}" };

    private static Dictionary<string, string> Tags(string key, string account) =>
        new() { ["key"] = key, ["account"] = account };

    private static DateRangeOptions Range(Interval span) =>
        new() { GreaterThanOrEqual = span.Start.ToDateTimeUtc(), LessThan = span.End.ToDateTimeUtc() };

    private static long Cents(decimal dollars, decimal smallest) =>
        dollars >= smallest && dollars <= LargestCharge && decimal.IsInteger(dollars * 100)
            ? (long)(dollars * 100)
            : throw new CardRefusal(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"A card takes whole cents from ${smallest:0.00} to ${LargestCharge:N2}, not ${dollars}."
                )
            );

    private static CardRefusal Reused(string key, decimal amount) =>
        new(
            string.Create(
                CultureInfo.InvariantCulture,
                $"The key {key} was already used for another amount, ${amount:N2}."
            )
        );
}
