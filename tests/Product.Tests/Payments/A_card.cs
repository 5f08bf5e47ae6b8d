using System.Net;
using Microsoft.AspNetCore.Builder;
using Rep.Domain.Payments;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Portal;
using Rep.Portal.Payments;
using Rep.Simulator.Payments;
using Rep.Tests.Collections;

namespace Rep.Tests.Payments;

public sealed class A_card : IAsyncLifetime, IDisposable
{
    private readonly StripeStandIn stripe = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private TestBook book;
    private WebApplication portal;

    public async Task InitializeAsync()
    {
        book = await TestBook.Start("2026-03-17");
        await book.Import([
            Street.Setup($"\"stripeStandIn\": \"{stripe.Address}\", \"deliveryPaused\": true"),
            .. Street.Accounts("A", "B"),
            Street.Reads("2026-01-29", "2026-02-28", ["A", "B"]),
        ]);
    }

    public async Task DisposeAsync()
    {
        await (portal?.DisposeAsync() ?? default);
        await book.DisposeAsync();
        await stripe.DisposeAsync();
    }

    public void Dispose() => http.Dispose();

    [Fact]
    public async Task is_posted_once_whatever_its_webhooks_do()
    {
        portal = await PortalHost.Start(book.Book, "http://127.0.0.1:0");
        await Visit("A", 80);
        var events = stripe.TakeEvents();

        Assert.Equal(HttpStatusCode.BadRequest, await Post(events[0] with { Body = events[0].Body + " " }));
        await book.Book.Settle();
        Assert.Empty(await book.Rows("payments"));
        Assert.All(await Task.WhenAll(events.SelectMany(item => new[] { item, item, item }).Select(Post)), status =>
            Assert.Equal(HttpStatusCode.OK, status)
        );
        await book.Book.Settle();
        Assert.Equal(["A 80.00 settled"], await book.Rows("payments", "account", "amount", "status"));
        Assert.Equal(
            1,
            await book.Book.Database.First<int>($"SELECT count(*) FROM postings WHERE ledger = 'assets:cash'")
        );
        Assert.Null((await book.Book.Grains.CustomerOf(new("A"))).Wallet.Method);

        // Refunded at Stripe before we have heard of it, and the news comes backwards.
        using var cards = Cards.Open(await book.Book.Catalogue());
        var visit = await cards.Checkout(await Visit("B", 180));
        Assert.Null(visit.Saved);
        await cards.Refund("by hand", visit.Payment.Id, 180);
        foreach (var item in stripe.TakeEvents().Reverse())
            await Post(item);
        await book.Book.Settle();
        Assert.Contains("B refunded", await book.Rows("payments", "account", "status"));
        Assert.Equal(["100.00", "180.00"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }

    [Fact]
    public async Task has_its_fee_booked_once_and_its_payout_tied_and_matched_at_the_bank()
    {
        Task<string> Compare() => book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "card-payouts");
        await book.Book.Get<Cards>().Finish(Actor.Operator, await Visit("A", 100));
        await Compare();
        Assert.Equal(96.80m, stripe.PayOut());
        await Compare();
        await Compare();

        await book.Import(
            SimulatedBank.Statement(
                [new(TestBook.Date("2026-03-17"), 165, 96.80m, "STRIPE TRANSFER")],
                TestBook.Date("2026-03-17")
            )
        );
        Assert.Equal(
            ["A 100.00 3.20 2026-03-17"],
            await book.Rows("card-entries", "account", "amount", "fee", "arrives")
        );
        Assert.Contains("assets:cash 96.80", await book.Rows("trial-balance", "account", "closing"));
        Assert.Empty(await book.Rows("bank-unmatched"));
        Assert.DoesNotContain("card-payout", await book.Rows("work-items", "code"));

        // Stripe has taken this one, and no word of it has reached the book.
        await Visit("B", 50);
        stripe.PayOut();
        await Compare();
        Assert.Single(await book.Rows("work-items", "reason"), reason =>
            reason.Contains("of $48.25 does not tie: the book has no payment for")
        );
        await book.Verify();
    }

    [Fact]
    public async Task is_charged_at_most_once_when_Stripe_falters_and_the_comparison_finds_what_no_webhook_told()
    {
        await book.Book.Get<Cards>().Finish(Actor.Operator, await Visit("A", null));
        foreach (var mishap in Enum.GetValues<StripeMishap>())
        {
            stripe.Mishaps.Enqueue(mishap);
            await book.Book.Get<Wallets>().Pay(Actor.Operator, new("A"), Money.Round(10), $"{mishap}");
            await Run("cards");
            Assert.Equal(
                PaymentStatus.Settled,
                (await book.Book.Get<Wallets>().Pay(Actor.Operator, new("A"), Money.Round(10), $"{mishap}"))
                    .Payment
                    .Status
            );
        }

        Assert.Equal(10m * Enum.GetValues<StripeMishap>().Length, stripe.Taken);
        await Visit("B", 100);
        await Run("compare-cards");
        var paid = await book.Book.Database.First<PaymentRow>($"SELECT * FROM payments WHERE account = 'B'");
        await book.Book.Get<Cards>().Refund(Actor.Operator, paid.Id, Money.Round(25), "once");
        await book.Book.Get<Cards>().Refund(Actor.Operator, paid.Id, Money.Round(25), "once");
        var dispute = stripe.Dispute(
            await book.Book.Database.First<string>($"SELECT trace FROM payments WHERE account = 'A'")
        );
        await Run("compare-cards");
        Assert.Equal(stripe.Taken - 10, await Kept());
        Assert.Equal(["A card-dispute"], await book.Rows("work-items", "account", "code"));

        stripe.CloseDispute(dispute, won: true);
        await Run("compare-cards");
        Assert.Equal(stripe.Taken, await Kept());
        await book.Verify();
    }

    [Fact]
    public async Task that_gets_no_answer_fails_the_job_and_holds_up_no_other()
    {
        await book.Book.Get<Cards>().Finish(Actor.Operator, await Visit("A", null));
        for (var i = 0; i < 6; i++)
            await book.Ask("A", new PayBySavedMethod($"{i}", Money.Round(10)));
        stripe.Mishaps.Enqueue(StripeMishap.RequestLost);

        Assert.StartsWith(
            "1 of 6 card payments got no answer",
            (await Assert.ThrowsAsync<Refusal>(() => Run("cards"))).Message
        );
        await Run("alerts");

        Assert.Equal(50, stripe.Taken);
        Assert.Equal(["watch/job/cards"], await book.Book.Database.Query<string>($"SELECT cause FROM alerts"));
        await Run("cards");
        Assert.Equal(60, await Kept());
    }

    [Fact]
    public async Task whose_refund_fails_or_whose_bank_inquires_opens_a_work_item()
    {
        await book.Book.Get<Cards>().Finish(Actor.Operator, await Visit("A", 100));
        await book.Book.Settle();
        var paid = await book.Book.Database.First<PaymentRow>($"SELECT * FROM payments");
        await book.Book.Get<Cards>().Refund(Actor.Operator, paid.Id, Money.Round(25), "once");
        using var cards = Cards.Open(await book.Book.Catalogue());

        stripe.FailRefund((await cards.Refunds(paid.Trace)).Single().Id);
        await book.Book.Settle();
        var inquiry = new Outside.Payments.CardDispute(
            "dp_1",
            paid.Trace,
            100,
            "fraudulent",
            Outside.Payments.DisputeStatus.Inquiry
        );
        await book.Book.Get<Cards>().Record(cards, await cards.Payment(paid.Trace), inquiry, default);
        await book.Book.Settle();

        Assert.Equal(["card-inquiry", "card-refund-failed"], (await book.Rows("work-items", "code")).Order());
        Assert.Equal(100, await Kept());
    }

    [
        Theory,
        InlineData("sk_test_1", false, false),
        InlineData("rk_live_1", false, true),
        InlineData("sk_test_1", true, true),
        InlineData("sk_live_1", true, false)
    ]
    public void is_taken_only_with_a_key_of_the_books_own_kind(string key, bool sandbox, bool suits) =>
        Assert.Equal(
            suits,
            Cards.Suits(key, new Domain.Catalogue.Catalog(1, sandbox ? new LocalDate(2026, 3, 2) : null, []))
        );

    [Fact]
    public async Task on_autopay_is_charged_on_the_due_date_and_never_again_once_stolen()
    {
        await book.Book.Get<Cards>().Finish(Actor.Operator, await Visit("A", null));
        await book.Book.Get<Cards>().Finish(Actor.Operator, await Visit("B", null));
        var saved = (await book.Book.Grains.CustomerOf(new("B"))).Wallet.Method;
        await book.Ask(
            "B",
            new SavePayMethod(saved with { Token = stripe.SaveCard(saved.Owner, TestCard.Stolen) }, Autopay: true)
        );

        await book.Book.Database.Execute(
            $"UPDATE book SET sandbox_date = '2026-04-01', finished_day = '2026-04-01', catalogue_version = catalogue_version + 1"
        );
        await book.Advance("2026-04-02");

        Assert.Equal(
            ["A 2026-04-02 180.00 settled", "B 2026-04-02 180.00 failed"],
            await book.Rows("payments", "account", "date", "amount", "status")
        );
        Assert.False((await book.Book.Grains.CustomerOf(new("B"))).Wallet.Autopay);
        Assert.Equal(180, stripe.Taken);
    }

    [Fact]
    public async Task that_is_removed_can_no_longer_be_charged_at_Stripe()
    {
        await book.Book.Get<Cards>().Finish(Actor.Operator, await Visit("A", null));
        var saved = (await book.Book.Grains.CustomerOf(new("A"))).Wallet.Method;

        await book.Book.Get<Wallets>().Forget(Actor.Operator, new("A"));

        await book.Ask("A", new SavePayMethod(saved, Autopay: null));
        Assert.Equal(
            PaymentStatus.Failed,
            (await book.Book.Get<Wallets>().Pay(Actor.Operator, new("A"), Money.Round(10), "after")).Payment.Status
        );
    }

    /// <summary>The customer pays on Stripe's page, or with no amount saves a card for autopay.</summary>
    private async Task<string> Visit(string account, decimal? amount)
    {
        var page = await book
            .Book.Get<Cards>()
            .Checkout(
                Actor.Operator,
                new(account),
                amount is { } dollars ? Money.Round(dollars) : null,
                autopay: amount is null,
                "http://127.0.0.1/back",
                UniqueId.New()
            );
        var id = page.Split('/')[^1];
        Assert.True(stripe.CompleteCheckout(id, TestCard.Good));
        return id;
    }

    private async Task<HttpStatusCode> Post(SignedEvent item)
    {
        using var content = new StringContent(item.Body) { Headers = { { "Stripe-Signature", item.Signature } } };
        using var response = await http.PostAsync(new Uri(portal.Urls.First() + PaymentRoutes.Webhook), content);
        return response.StatusCode;
    }

    private Task<string> Run(string job) => book.Book.Get<BusinessDay>().RunJob(Actor.Operator, job);

    private async Task<decimal> Kept() =>
        (await book.Book.Database.First<Money>($"SELECT sum(kept) FROM payments")).Dollars;
}
