using Rep.Domain.Market;
using Rep.Operations.Exports;
using Rep.Storage.Market;
using Rep.Storage.Work;

namespace Rep.Operations.Market;

/// <summary>The two mass transitions that a retailer starts, and the progress of any.</summary>
internal static class Transitions
{
    /// <summary>As the failing retailer: a drop for every running service that has none. Returns how many.</summary>
    public static async Task<int> Leave(Book book, Actor actor, LocalDate? date)
    {
        actor.Need(Permission.Administer);
        if (!(await book.Catalogue()).Settings<MarketSettings>().IsLegacy)
            throw new Refusal(
                "Today ERCOT starts a mass transition. The retailer's own drop (814_10) needs the setting texasSet to be legacy."
            );
        return await SendAll(
            book,
            actor,
            "LeaveMarket",
            date,
            reader => reader.ServicesToDrop(),
            row => Envelope.For(row.Esiid, new PlaceOrder(OrderKind.Drop, row.Account, date) { Mark = "TS" })
        );
    }

    /// <summary>As the provider of last resort: a switch for every point of the customer files that has not come by itself. Returns how many.</summary>
    /// <param name="bought">The book was bought, and did not fail.</param>
    public static async Task<int> Enrol(Book book, Actor actor, LocalDate? date, bool bought)
    {
        actor.Need(Permission.ManageMarket);
        if (Transition.Terms(await book.Catalogue(), date ?? await book.Today()) is null)
            throw new Refusal("There is no product to put them on. Name one in the setting polrProduct.");
        return await SendAll(
            book,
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

    private static async Task<int> SendAll<T>(
        Book book,
        Actor actor,
        string action,
        LocalDate? date,
        Func<Reader, Task<List<T>>> rows,
        Func<T, Envelope?> message
    )
    {
        var (today, most) = (await book.Today(), (await book.Catalogue()).Settings<MarketSettings>().OrderDaysAhead);
        if (date < today || date > today.PlusDays(most))
            throw new Refusal($"A transition's date is from today, {today.Iso()}, to {most} days on.");
        await book.Settle();
        return await book.Database.Transact(async transaction =>
        {
            var count = 0;
            foreach (var chunk in (await rows(transaction)).Select(message).OfType<Envelope>().Chunk(2000))
            {
                await transaction.Write(chunk.Select(envelope => book.Message(envelope, "transition")));
                count += chunk.Length;
            }

            await transaction.Write(book.Audit(actor, action, "transition", $"{count} service points"));
            return count;
        });
    }
}

internal sealed class TransitionExport()
    : QueryExport<TransitionProgress>("transition", (reader, _) => reader.ExportedTransition());

internal sealed class PolrProductWatch : Work.Watch
{
    public override async IAsyncEnumerable<(string, string)> Look(
        Book book,
        Domain.Catalogue.Catalog catalogue,
        LocalDate today
    )
    {
        var waiting = await book.Database.CountOpenWorkItems();
        if (waiting > 0)
            yield return (
                "polr-product",
                $"A mass transition has brought {waiting:N0} {(waiting == 1 ? "service" : "services")} with no product. Name one in the setting polrProduct."
            );
    }
}
