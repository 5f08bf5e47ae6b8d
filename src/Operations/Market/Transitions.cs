using Rep.Domain.Market;
using Rep.Storage.Market;
using Rep.Storage.Work;

namespace Rep.Operations.Market;

/// <summary>The two mass transitions that a retailer starts, and the progress of any.</summary>
public sealed class Transitions(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor
)
{
    /// <summary>As the failing retailer: a drop for every running service that has none. Returns how many.</summary>
    public async Task<int> Leave(Actor actor, LocalDate? date)
    {
        actor.Need(Permission.Administer);
        if (!(await catalogues.Current()).Settings<MarketSettings>().IsLegacy)
            throw new Refusal(
                "Today ERCOT starts a mass transition. The retailer's own drop (814_10) needs the setting texasSet to be legacy."
            );
        return await SendAll(
            actor,
            "LeaveMarket",
            date,
            reader => reader.ServicesToDrop(),
            row => Envelope.For(row.Esiid, new PlaceOrder(OrderKind.Drop, row.Account, date) { Mark = "TS" })
        );
    }

    /// <summary>
    /// As the provider of last resort: a switch for every point of the customer files that has not come by itself.
    /// Returns how many.
    /// </summary>
    /// <param name="bought">The book was bought, and did not fail.</param>
    public async Task<int> Enrol(Actor actor, LocalDate? date, bool bought)
    {
        actor.Need(Permission.ManageMarket);
        if (Transition.Terms(await catalogues.Current(), date ?? await clock.Today()) is null)
            throw new Refusal("There is no product to put them on. Name one in the setting polrProduct.");
        return await SendAll(
            actor,
            "EnrolInTransition",
            date,
            reader => reader.UnclaimedPremises(),
            at =>
                (at.Tdsp ?? Ordering.UtilityOf(EsiId.Parse(at.Esiid))) is { } tdsp
                    ? Envelope.For(
                        at.Esiid,
                        new EnrolInTransition(
                            tdsp,
                            bought ? "AQ" : "TS",
                            date,
                            at.Zip is null ? null : new(at.Street, at.City, "TX", at.Zip, at.County)
                        )
                    )
                    : null
        );
    }

    private async Task<int> SendAll<T>(
        Actor actor,
        string action,
        LocalDate? date,
        Func<Reader, Task<List<T>>> rows,
        Func<T, Envelope?> message
    )
    {
        var today = await clock.Today();
        var most = (await catalogues.Current()).Settings<MarketSettings>().OrderDaysAhead;
        if (date < today || date > today.PlusDays(most))
            throw new Refusal($"A transition's date is from today, {today.Iso()}, to {most} days on.");
        await outbox.Settle();
        return await database.Transact(async transaction =>
        {
            var count = 0;
            foreach (var chunk in (await rows(transaction)).Select(message).OfType<Envelope>().Chunk(2000))
            {
                await transaction.Write(chunk.Select(envelope => outbox.Message(envelope, "transition")));
                count += chunk.Length;
            }

            await transaction.Write(auditor.Entry(actor, action, "transition", $"{count} service points"));
            return count;
        });
    }
}

public sealed class PolrProductWatch(Database database) : Work.Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Domain.Catalogue.Catalog catalogue, LocalDate today)
    {
        var waiting = await database.CountOpenWorkItems(Transition.NoProduct);
        if (waiting > 0)
            yield return (
                "polr-product",
                $"A mass transition has brought {waiting:N0} {(waiting == 1 ? "service" : "services")} with no product. Name one in the setting polrProduct."
            );
    }
}
