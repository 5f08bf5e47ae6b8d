using CsCheck;
using Rep.Outside.Payments;
using Rep.Simulator.Payments;

namespace Rep.Formats.Tests.Payments;

public sealed class A_card_payment : IAsyncLifetime, IDisposable
{
    private readonly Clock clock = new();
    private readonly StripeStandIn stripe;
    private readonly StripeCards cards;
    private CardCharge autopay;
    private CardVisit visit;

    public A_card_payment()
    {
        stripe = new StripeStandIn(clock);
        cards = new StripeCards(Settings);
    }

    private StripeSettings Settings =>
        new(StripeStandIn.SecretKey, StripeStandIn.WebhookSecret, stripe.Address) { Retries = 0 };

    private Instant Now => Instant.FromDateTimeOffset(clock.Now);

    public async Task InitializeAsync()
    {
        var customer = await cards.AddCustomer("Ñ-1");
        autopay = new("autopay/Ñ-1/2026-02-23/1", "Ñ-1", customer, stripe.SaveCard(customer, TestCard.Good), 80.10m);
        visit = new(
            "visit-1",
            "Ñ-1",
            customer,
            $"{stripe.Address}back?id={{CHECKOUT_SESSION_ID}}",
            $"{stripe.Address}cancel"
        );
    }

    public async Task DisposeAsync() => await stripe.DisposeAsync();

    public void Dispose() => cards.Dispose();

    [Fact]
    public async Task asked_for_many_times_at_once_and_again_days_later_is_taken_once()
    {
        var payments = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => cards.Charge(autopay)));
        clock.Now += TimeSpan.FromDays(3);

        var payment = Assert.Single(payments.Append(await cards.Charge(autopay)).Distinct());
        Assert.Equal(
            (autopay.Key, "Ñ-1", 80.10m, CardStatus.Succeeded),
            (payment.Key, payment.Account, payment.Amount, payment.Status)
        );
        await Assert.ThrowsAsync<CardRefusal>(() => cards.Charge(autopay with { Amount = 90 }));
        Assert.Equal(80.10m, stripe.Taken);
    }

    [Fact]
    public async Task whose_answer_is_lost_is_found_by_asking()
    {
        stripe.Mishaps.Enqueue(StripeMishap.AnswerLost);

        Assert.Equal(CardStatus.Succeeded, (await cards.Charge(autopay)).Status);
        Assert.Equal(80.10m, stripe.Taken);
    }

    [Fact]
    public async Task that_never_arrived_is_an_outage_and_not_a_failure()
    {
        stripe.Mishaps.Enqueue(StripeMishap.RequestLost);

        await Assert.ThrowsAsync<CardOutage>(() => cards.Charge(autopay));
        Assert.Null(await cards.FindCharge(autopay.Customer, autopay.Key));
    }

    [Fact]
    public async Task to_a_server_that_never_answers_is_an_outage()
    {
        var release = new TaskCompletionSource();
        await using var silent = new LoopbackServer(_ => release.Task);
        using var impatient = new StripeCards(
            Settings with
            {
                Address = silent.Address,
                Timeout = TimeSpan.FromMilliseconds(50),
            }
        );

        await Assert.ThrowsAsync<CardOutage>(() => impatient.Charge(autopay));
        release.SetResult();
    }

    [Fact]
    public Task and_its_refund_move_money_once_whatever_goes_wrong() =>
        Gen.Select(Gen.Int[100, 99_999_999], Gen.Select(Gen.Enum<StripeMishap>(), Gen.Int[0, 48]).List[0, 5])
            .SampleAsync(
                async (cents, troubles) =>
                {
                    async Task<T> Insist<T>(Func<Task<T>> call)
                    {
                        foreach (var (mishap, hours) in troubles)
                        {
                            stripe.Mishaps.Enqueue(mishap);
                            Assert.True(await Record.ExceptionAsync(call) is null or CardOutage);
                            stripe.Mishaps.Clear();
                            clock.Now += TimeSpan.FromHours(hours);
                        }
                        return await call();
                    }
                    var before = stripe.Taken;
                    var charge = autopay with { Key = Guid.NewGuid().ToString(), Amount = cents * 0.01m };

                    var payment = await Insist(() => cards.Charge(charge));
                    await Insist(() => cards.Refund(charge.Key, payment.Id, 0.25m));

                    Assert.Equal(charge.Amount - 0.25m, stripe.Taken - before);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 20,
                threads: 1
            );

    [
        Theory,
        InlineData("insufficient_funds", true, false),
        InlineData("stolen_card", false, false),
        InlineData("authentication_required", false, true)
    ]
    public async Task that_is_declined_says_what_to_do_next(string code, bool mayRetry, bool needsCustomer)
    {
        var charge = autopay with
        {
            Card = stripe.SaveCard(autopay.Customer, TestCard.All.Single(card => card.Decline == code)),
        };

        var payment = await cards.Charge(charge);

        Assert.Equal(
            (CardStatus.Failed, code, mayRetry, needsCustomer),
            (payment.Status, payment.Decline.Code, payment.Decline.MayRetry, payment.Decline.NeedsCustomer)
        );
        Assert.Equal(payment.Id, (await cards.Charge(charge)).Id);
        Assert.Equal(0, stripe.Taken);
    }

    [Theory, InlineData(0.49), InlineData(-5), InlineData(10.005), InlineData(1_000_000)]
    public async Task of_an_amount_that_no_card_takes_is_refused(decimal amount) =>
        Assert.Contains(
            "$0.50 to $999,999.99",
            (await Assert.ThrowsAsync<CardRefusal>(() => cards.Charge(autopay with { Amount = amount }))).Message
        );

    [Fact]
    public async Task on_the_checkout_page_survives_a_decline_and_tells_the_webhook()
    {
        List<CardEvent> heard = [];
        await using var site = new LoopbackServer(async context =>
            heard.Add(
                CardEvent.Verify(
                    await new StreamReader(context.Request.InputStream).ReadToEndAsync(),
                    context.Request.Headers["Stripe-Signature"],
                    StripeStandIn.WebhookSecret,
                    Now
                )
            )
        );
        stripe.Webhook = site.Address;
        using var browser = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });
        var page = await cards.StartPayment(visit, 80, saveCard: true);
        Task<HttpResponseMessage> Press(TestCard card) =>
            browser.PostAsync(page.Address, new FormUrlEncodedContent([new("card", card.Last4)]));

        Assert.Contains("Pay $80.00", await browser.GetStringAsync(page.Address));
        Assert.Contains("was declined", await (await Press(TestCard.Empty)).Content.ReadAsStringAsync());
        Assert.Null((await cards.Checkout(page.Id)).Saved);
        Assert.EndsWith($"back?id={page.Id}", (await Press(TestCard.Good)).Headers.Location.ToString());
        await Press(TestCard.Good);

        var done = await cards.Checkout(page.Id);
        Assert.Equal(
            (true, "visit-1", CardStatus.Succeeded, "4242", 80m),
            (done.Complete, done.Payment.Key, done.Payment.Status, done.Saved.Last4, stripe.Taken)
        );
        Assert.Equal(
            ["payment_intent.payment_failed", "payment_intent.succeeded", "checkout.session.completed"],
            heard.Select(item => item.Type)
        );
    }

    [Fact]
    public async Task uses_a_card_saved_at_checkout_until_it_is_forgotten()
    {
        var page = await cards.StartSavingCard(visit);
        stripe.CompleteCheckout(page.Id, TestCard.Good);
        var card = (await cards.Checkout(page.Id)).Saved.Id;

        await cards.Charge(autopay with { Card = card });
        await cards.ForgetCard(card);
        await cards.ForgetCard(card);

        await Assert.ThrowsAsync<CardRefusal>(() => cards.Charge(autopay with { Key = "next", Card = card }));
        Assert.Equal(80.10m, stripe.Taken);
    }

    [Fact]
    public async Task ends_refunded_when_the_refunds_event_overtakes_its_own()
    {
        var payment = await cards.Charge(autopay);
        await cards.Refund("r1", payment.Id, 80.10m);

        var events = stripe
            .TakeEvents()
            .Reverse()
            .Select(item => CardEvent.Verify(item.Body, item.Signature, StripeStandIn.WebhookSecret, Now))
            .ToList();

        Assert.Equal(["charge.refunded", "payment_intent.succeeded"], events.Select(item => item.Type));
        foreach (var item in events)
            Assert.Equal(80.10m, (await cards.Payment(Assert.IsType<CardEvent.PaymentChanged>(item).Payment)).Refunded);
        await Assert.ThrowsAsync<CardRefusal>(() => cards.Refund("r2", payment.Id, 0.01m));
    }

    [Fact]
    public async Task whose_webhooks_were_missed_is_caught_up_from_the_lists()
    {
        var start = Now;
        var ids = new List<string>();
        for (var i = 0; i < 103; i++)
        {
            var customer = await cards.AddCustomer($"A{i}");
            ids.Add(
                (await cards.Charge(new($"k{i}", $"A{i}", customer, stripe.SaveCard(customer, TestCard.Good), 1))).Id
            );
        }
        clock.Now += TimeSpan.FromDays(1);
        stripe.FailRefund((await cards.Refund("r", ids[0], 1)).Id);
        stripe.CloseDispute(stripe.Dispute(ids[1]), won: false);

        var events = await cards.Events(new(Now, Now + Duration.FromDays(1)));

        Assert.Equal(ids, (await cards.Payments(new(start, Now))).Select(payment => payment.Id));
        Assert.Equal(4, events.Count);
        Assert.Equal(ids[0], Assert.IsType<CardEvent.PaymentChanged>(events[0]).Payment);
        Assert.Equal(
            CardStatus.Failed,
            (await cards.Refunds(Assert.IsType<CardEvent.RefundChanged>(events[1]).Payment)).Single().Status
        );
        var dispute = await cards.Dispute(Assert.IsType<CardEvent.DisputeChanged>(events[2]).Dispute);
        Assert.Equal((ids[1], 1m, DisputeStatus.Lost), (dispute.Payment, dispute.Amount, dispute.Status));
    }

    [Fact]
    public async Task with_a_wrong_secret_key_says_so_without_showing_it()
    {
        var settings = Settings with { SecretKey = "sk_test_wrong" };
        using var stranger = new StripeCards(settings);

        var outage = await Assert.ThrowsAsync<CardOutage>(() => stranger.Charge(autopay));

        Assert.Contains("secret key", outage.Message);
        Assert.DoesNotContain("sk_test", outage.Message + settings);
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = new(2026, 2, 23, 12, 0, 0, TimeSpan.Zero);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
