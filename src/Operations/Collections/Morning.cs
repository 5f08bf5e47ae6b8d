using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

/// <summary>What today's disconnections still wait for.</summary>
/// <param name="Payments">Why it is not known that every payment is in, or null if it is.</param>
/// <param name="Counties">Those whose weather is not known.</param>
public sealed record Unconfirmed(string? Payments, List<County> Counties)
{
    public bool IsNothing => Payments is null && Counties.Count == 0;

    public override string ToString() =>
        $"{Payments} {(Counties.Count == 0 ? "" : $"The weather in {string.Join(", ", Counties.Select(county => county.Name))} is not confirmed.")}".Trim();
}

/// <summary>
/// The morning release: the day's facts are gathered, and the orders whose guards then pass are placed.
/// </summary>
public sealed class Morning(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Backup backup,
    CollectionsDesk collectionsDesk,
    Sending sending,
    WeatherFeed weatherFeed
) : Job
{
    public override Duration? Every => Duration.FromMinutes(10);

    public override Permission Permission => Permission.ManageCollections;

    public static bool IsOpen(Catalog catalogue, Instant now)
    {
        var today = catalogue.DateAt(now);
        return catalogue.IsLive
            && MarketRules.All.Any(market =>
                market.Disconnects && catalogue.Settings<CollectionSettings>().IsDisconnectHour(now, market)
            )
            && catalogue.Calendar.IsBusinessDay(today)
            && catalogue.Calendar.IsBusinessDay(today.PlusDays(1));
    }

    public async Task<Unconfirmed> Waiting(List<ComingDisconnection> due)
    {
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        if (!catalogue.IsLive || due.Count == 0)
            return new(null, []);

        var known = await database.ConfirmationsOn(today);
        var counties = due.Select(order => order.County).OfType<County>().Distinct().OrderBy(county => county.Fips);
        var payments = known.Contains(Confirmation.OfPayments(today))
            ? null
            : (await PaymentFeeds.On(today, catalogue, database)).Lack;
        return new(payments, [.. counties.Where(county => !known.Contains(Confirmation.OfWeather(today, county)))]);
    }

    /// <summary>Today's orders whose notice has been posted.</summary>
    public async Task<List<ComingDisconnection>> Due(Actor actor) =>
        (await collectionsDesk.ComingDisconnections(actor, await clock.Today(), int.MaxValue)).FindAll(order =>
            order.WasNoticed
        );

    /// <summary>A person vouches for what no feed has shown today.</summary>
    public async Task Confirm(Actor actor, bool payments, IReadOnlyList<County> counties)
    {
        var today = await clock.Today();
        Confirmation Vouched(string id, string what) =>
            new(id, today, actor.Name, $"{actor.Name} confirmed {what}.", clock.Now);
        List<Confirmation> facts =
        [
            .. counties.Select(county =>
                Vouched(Confirmation.OfWeather(today, county), $"the weather in {county.Name}")
            ),
        ];
        if (payments)
            facts.Add(Vouched(Confirmation.OfPayments(today), "that every payment is in"));

        var detail = string.Join(' ', facts.Select(fact => fact.Evidence));
        await auditor.Change(
            actor,
            Permission.ManageCollections,
            "ConfirmMorning",
            "disconnections",
            detail,
            transaction => transaction.Write(facts)
        );
    }

    /// <summary>Places now what may go, and says in a sentence how the day's orders stand.</summary>
    public async Task<string> Release(Actor actor, CancellationToken cancel = default)
    {
        actor.Need(Permission.ManageCollections);
        await backup.ThrowIfRestored();
        if (!IsOpen(await catalogues.Current(), clock.Now))
            return "No disconnection leaves at this hour, or on this day.";

        var due = await Due(actor);
        await NotePaymentFiles(await catalogues.Current(), await clock.Today());
        await PlaceOrders(due, cancel);
        await sending.Finish(cancel);
        var left = await Due(actor);
        var ordered = await database.CountDisconnectionsOn(await clock.Today());
        return $"Disconnections sent today: {ordered:N0}. Still held by a guard: {left.Count:N0}. {await Waiting(left)}".TrimEnd();
    }

    private async Task NotePaymentFiles(Catalog catalogue, LocalDate today)
    {
        if (await PaymentFeeds.On(today, catalogue, database) is { Lack: null } feeds)
            await database.Write(
                new Confirmation(Confirmation.OfPayments(today), today, "payment files", feeds.Evidence, clock.Now)
            );
    }

    private async Task PlaceOrders(List<ComingDisconnection> due, CancellationToken cancel)
    {
        var accounts = due.Select(order => order.Account).Distinct();
        await database.Write(
            accounts.Select(account => outbox.Message(Envelope.For(account, new MorningRelease()), "morning"))
        );
        await outbox.Settle(cancel);
    }

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (!IsOpen(catalogue, clock.Now) || await Due(Actor.Scheduler) is not [_, ..] due)
            return null;

        await NotePaymentFiles(catalogue, today);
        var faults = await weatherFeed.Read((await Waiting(due)).Counties, cancel);
        await PlaceOrders(due, cancel);
        if (faults is [var fault, ..])
            throw new Refusal(fault);

        var released = due.Count - (await Due(Actor.Scheduler)).Count;
        return released > 0 ? $"{released} of {due.Count} due are released, or wait for a supervisor" : null;
    }
}

internal sealed class MorningWatch(BookClock clock, Morning morningRelease) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        // The feeds have the first half hour.
        if (!Morning.IsOpen(catalogue, clock.Now) || !Morning.IsOpen(catalogue, clock.Now - Duration.FromMinutes(30)))
            yield break;
        if (await morningRelease.Waiting(await morningRelease.Due(Actor.Scheduler)) is { IsNothing: false } waiting)
            yield return ("morning", $"Today's disconnections wait for the morning release. {waiting}");
    }
}
