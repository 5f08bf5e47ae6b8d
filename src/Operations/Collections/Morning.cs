using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Operations.Work;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

/// <summary>What today's disconnections still wait for.</summary>
/// <param name="Payments">Why it is not known that every payment is in, or null if it is.</param>
/// <param name="Counties">Those whose weather is not known.</param>
internal sealed record Unconfirmed(string? Payments, List<County> Counties)
{
    public bool IsNothing => Payments is null && Counties.Count == 0;

    public override string ToString() =>
        $"{Payments} {(Counties.Count == 0 ? "" : $"The weather in {string.Join(", ", Counties.Select(county => county.Name))} is not confirmed.")}".Trim();
}

/// <summary>The morning release: the day's facts are gathered, and the orders whose guards then pass are placed.</summary>
internal sealed class Morning : Job
{
    public override string Name => "morning";

    public override Duration? Every => Duration.FromMinutes(10);

    public override Permission Permission => Permission.ManageCollections;

    public static bool IsOpen(Catalog catalogue, Instant now)
    {
        var today = catalogue.DateAt(now);
        return catalogue.IsLive
            && catalogue.Settings<CollectionSettings>().IsDisconnectHour(now)
            && catalogue.Calendar.IsBusinessDay(today)
            && catalogue.Calendar.IsBusinessDay(today.PlusDays(1));
    }

    public static async Task<Unconfirmed> Waiting(Book book, List<Foreseen> due)
    {
        var catalogue = await book.Catalogue();
        var today = catalogue.DateAt(book.Now);
        if (!catalogue.IsLive || due.Count == 0)
            return new(null, []);

        var known = await book.Database.ConfirmationsOn(today);
        var counties = due.Select(order => order.County).OfType<County>().Distinct().OrderBy(county => county.Fips);
        var payments = known.Contains(Confirmation.OfPayments(today))
            ? null
            : (await PaymentFeeds.On(today, catalogue, book.Database)).Lack;
        return new(payments, [.. counties.Where(county => !known.Contains(Confirmation.OfWeather(today, county)))]);
    }

    /// <summary>Today's orders whose notice has been posted.</summary>
    public static async Task<List<Foreseen>> Due(Book book, Actor actor) =>
        (await CollectionsDesk.Foresee(book, actor, await book.Today(), int.MaxValue)).FindAll(order =>
            order.WasNoticed
        );

    /// <summary>A person vouches for what no feed has shown today.</summary>
    public static async Task Confirm(Book book, Actor actor, bool payments, IReadOnlyList<County> counties)
    {
        var today = await book.Today();
        Confirmation Vouched(string id, string what) =>
            new(id, today, actor.Name, $"{actor.Name} confirmed {what}.", book.Now);
        List<Confirmation> facts =
        [
            .. counties.Select(county =>
                Vouched(Confirmation.OfWeather(today, county), $"the weather in {county.Name}")
            ),
        ];
        if (payments)
            facts.Add(Vouched(Confirmation.OfPayments(today), "that every payment is in"));

        var detail = string.Join(' ', facts.Select(fact => fact.Evidence));
        await book.Change(
            actor,
            Permission.ManageCollections,
            "ConfirmMorning",
            "disconnections",
            detail,
            transaction => transaction.Write(facts)
        );
    }

    /// <summary>Places now what may go, and says in a sentence how the day's orders stand.</summary>
    public static async Task<string> Release(Book book, Actor actor, CancellationToken cancel = default)
    {
        actor.Need(Permission.ManageCollections);
        await Backup.BarWhileRestored(book);
        if (!IsOpen(await book.Catalogue(), book.Now))
            return "No disconnection leaves at this hour, or on this day.";

        var due = await Due(book, actor);
        await NotePaymentFiles(book, await book.Catalogue(), await book.Today());
        await Place(book, due, cancel);
        await Market.Sending.Finish(book, cancel);
        var left = await Due(book, actor);
        var ordered = await book.Database.CountDisconnectionsOn(await book.Today());
        return $"Disconnections sent today: {ordered:N0}. Still held by a guard: {left.Count:N0}. {await Waiting(book, left)}".TrimEnd();
    }

    private static async Task NotePaymentFiles(Book book, Catalog catalogue, LocalDate today)
    {
        if (await PaymentFeeds.On(today, catalogue, book.Database) is { Lack: null } feeds)
            await book.Database.Write(
                new Confirmation(Confirmation.OfPayments(today), today, "payment files", feeds.Evidence, book.Now)
            );
    }

    private static async Task Place(Book book, List<Foreseen> due, CancellationToken cancel)
    {
        var accounts = due.Select(order => order.Account).Distinct();
        await book.Database.Write(
            accounts.Select(account => book.Message(Envelope.For(account, new MorningRelease()), "morning"))
        );
        await book.Settle(cancel);
    }

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var catalogue = await book.Catalogue();
        if (!IsOpen(catalogue, book.Now) || await Due(book, Actor.Scheduler) is not [_, ..] due)
            return null;

        await NotePaymentFiles(book, catalogue, today);
        var faults = await WeatherFeed.Read(book, (await Waiting(book, due)).Counties, cancel);
        await Place(book, due, cancel);
        if (faults is [var fault, ..])
            throw new Refusal(fault);

        var released = due.Count - (await Due(book, Actor.Scheduler)).Count;
        return released > 0 ? $"{released} of {due.Count} due are released, or wait for a supervisor" : null;
    }
}

internal sealed class MorningWatch : Watch
{
    public override async IAsyncEnumerable<(string, string)> Look(Book book, Catalog catalogue, LocalDate today)
    {
        // The feeds have the first half hour.
        if (!Morning.IsOpen(catalogue, book.Now) || !Morning.IsOpen(catalogue, book.Now - Duration.FromMinutes(30)))
            yield break;
        if (await Morning.Waiting(book, await Morning.Due(book, Actor.Scheduler)) is { IsNothing: false } waiting)
            yield return ("morning", $"Today's disconnections wait for the morning release. {waiting}");
    }
}
