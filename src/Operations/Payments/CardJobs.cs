using Rep.Domain.Collections;
using Rep.Domain.Payments;
using Rep.Operations.Work;
using Rep.Outside.Payments;
using Rep.Storage.Payments;
using Rep.Storage.Work;

namespace Rep.Operations.Payments;

/// <summary>A job that talks to Stripe. </summary>
internal abstract class CardJob(CatalogueStore catalogues) : Job
{
    protected CatalogueStore Catalogues => catalogues;

    public override Permission Permission => Permission.TakePayments;

    public sealed override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (catalogue.IsLive && Cards.Key is { } key && !Cards.Suits(key, catalogue))
            throw new Refusal("REP_STRIPE_KEY is not a live key, and a real book takes no other.");

        using var cards = Cards.Open(catalogue);
        try
        {
            return cards is null ? null : await Run(cards, cancel);
        }
        catch (Exception error) when (error is CardOutage or CardRefusal)
        {
            throw new Refusal(error.Message);
        }
    }

    protected abstract Task<string?> Run(StripeCards cards, CancellationToken cancel);
}

/// <summary>Charges the card payments that are pending.</summary>
internal sealed class ChargeCards(Database database, CatalogueStore catalogues, Cards cardDesk) : CardJob(catalogues)
{
    // Well inside the 25 requests a second that Stripe allows a test key.
    private const int AtOnce = 4;

    public override Duration? Every => Duration.FromMinutes(5);

    protected override async Task<string?> Run(StripeCards cards, CancellationToken cancel)
    {
        var pending = await database.PendingCardPayments();
        var failures = new System.Collections.Concurrent.ConcurrentQueue<string>();
        await Parallel.ForEachAsync(
            pending,
            new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancel },
            async (payment, stop) =>
            {
                try
                {
                    await cardDesk.Charge(cards, payment, stop);
                }
                catch (Exception error) when (error is CardOutage or CardRefusal)
                {
                    failures.Enqueue(error.Message);
                }
            }
        );
        if (failures.TryPeek(out var first))
            throw new Refusal(
                $"{failures.Count} of {pending.Count} card payments got no answer, and stay pending. {first}"
            );
        return pending.Count == 0 ? null : $"{pending.Count} put to Stripe";
    }
}

/// <summary>
/// Compares our payments with Stripe's before treatment runs, and makes up for every webhook that was missed.
/// </summary>
internal sealed class CompareCards(Database database, CatalogueStore catalogues, BookClock clock, Cards cardDesk)
    : CardJob(catalogues)
{
    protected override async Task<string?> Run(StripeCards cards, CancellationToken cancel)
    {
        // Back to the last comparison that finished, however long the outage was.
        var last = await database.LastCardComparison(Name) ?? clock.Now;
        var since = last - Duration.FromDays((await Catalogues.Current()).Settings<CardSettings>().CardComparisonDays);

        // What Stripe took before the book went live is the old system's, and is in the balances already.
        var span = new Interval(
            Instant.Max(since, await database.WentLive() ?? since),
            clock.Now + Duration.FromMinutes(5)
        );
        var theirs = (await cards.Payments(span, cancel))
            .Where(payment => payment.Status == CardStatus.Succeeded)
            .ToArray();
        var ours = (await database.KeptOfPayments(theirs.Select(Cards.KeyOf))).ToDictionary();
        var differing = Array.FindAll(theirs, payment =>
            !ours.TryGetValue(Cards.KeyOf(payment), out var kept)
            || (!payment.Disputed && kept.Dollars != payment.Amount - payment.Refunded)
        );
        foreach (var payment in differing)
            await cardDesk.Record(cards, payment, null, cancel);
        foreach (
            var news in (await cards.Events(span, cancel)).Where(news =>
                news is not CardEvent.PaymentChanged || news.Type == "charge.refunded"
            )
        )
            await cardDesk.Follow(cards, news, cancel);
        await database.Write(PaymentFileRow.Of(Sources.Card, await clock.Today()));
        return $"{theirs.Length} compared, {differing.Length} put right";
    }
}
