using Rep.Domain.Catalogue;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

internal sealed record AlertSettings : Settings
{
    public string? AlertEmail { get; init; }

    /// <summary>An https address that is sent each alert as JSON, with its words under <c>text</c>.</summary>
    public string? AlertWebhook { get; init; }

    /// <summary>Whether the database is backed up by other means than <c>rep backup</c>.</summary>
    public bool BackedUpElsewhere { get; init; }

    public int AlertNightLateHour { get; init; } = 6;

    public int AlertSilentDays { get; init; } = 4;

    public int AlertQueueMinutes { get; init; } = 30;

    /// <summary>The share of the last two days' orders that may be rejected, unless as much is usual.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal AlertRejectRate { get; init; } = 0.2m;

    public int AlertRejectMinOrders { get; init; } = 10;

    public int AlertReconnectDays { get; init; } = 1;

    /// <summary>
    /// A TDSP's intervals are late while a day that is due has less than this share of its usual meters.
    /// </summary>
    [TypedAs(Quantity.Rate)]
    public decimal AlertIntervalShare { get; init; } = 0.9m;
}

/// <summary>
/// Something that is looked for every few minutes. Its alerts clear themselves when it no longer finds them.
/// </summary>
public abstract class Watch
{
    public abstract IAsyncEnumerable<(string Cause, string Message)> Check(Catalog catalogue, LocalDate today);
}

public sealed class Alerts(Database database, CatalogueStore catalogues, BookClock clock, Auditor auditor)
{
    public const string Watched = "watch/";

    /// <summary>Tells of something that happened. It stands until it is acknowledged.</summary>
    public Task Raise(string cause, string message) => database.RaiseAlert(UniqueId.New(), cause, message, clock.Now);

    /// <summary>Looks at once, for something that must not wait for the next round. Gives what was found.</summary>
    public async Task<List<string>> CheckNow(Watch watch)
    {
        var catalogue = await catalogues.Current();
        var found = await watch.Check(catalogue, catalogue.DateAt(clock.Now)).ToListAsync();
        foreach (var (cause, message) in found)
            await Raise(Watched + cause, message);
        return found.ConvertAll(alert => alert.Message);
    }

    public Task Acknowledge(Actor actor, string id) =>
        auditor.Change(actor, Permission.RunJobs, "Acknowledge", $"alert/{id}", null, transaction =>
            transaction.AcknowledgeAlert(actor.Name, Watched + "%", clock.Now, id)
        );
}
