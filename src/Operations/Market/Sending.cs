using Rep.Domain.Market;
using Rep.Operations.Work;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>
/// Puts what is queued into files, and takes them to the partners.
/// A partner that is down is noted, and stops nobody else.
/// </summary>
public sealed class Sending(
    Database database,
    GrainClient grains,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Partners partnerLinks
)
{
    /// <summary>Returns how many files were delivered.</summary>
    /// <param name="urgentOnly">Only reconnects and priority move-ins, which never wait for a batch.</param>
    /// <param name="retryNow">Tries a partner that is down without waiting out its back-off.</param>
    public async Task<int> Run(bool urgentOnly = false, bool retryNow = false, CancellationToken cancel = default)
    {
        var catalogue = await catalogues.Current();
        if (catalogue.Settings<MarketSettings>().MarketPaused || catalogue.IsShadow || await database.IsRestored())
            return 0;
        var partners = await database.PartnersWithMail(urgentOnly);
        var delivered = 0;
        await Parallel.ForEachAsync(
            partners,
            new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancel },
            async (duns, _) =>
            {
                await using var only = await database.Lock($"send-{Words.Letters(duns)}", cancel);
                Interlocked.Add(
                    ref delivered,
                    await new SendingRound(database, grains, clock, partnerLinks, catalogue, duns, cancel).Run(
                        urgentOnly,
                        retryNow
                    )
                );
            }
        );
        return delivered;
    }

    /// <summary>Ends a command: its market files are written, and their orders say so.</summary>
    public async Task Finish(CancellationToken cancel = default)
    {
        // A cancel or a reconnect can be waiting to hear that its order has left.
        while (await Run(cancel: cancel) > 0)
            await outbox.Settle(cancel);
        await outbox.Settle(cancel);
    }
}

internal sealed class SendMarketFiles(Sending sending) : Job
{
    public override Permission Permission => Permission.ManageMarket;

    public override Duration? Every => Duration.FromMinutes(1);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        await sending.Run(cancel: cancel) is > 0 and var files ? $"{files} sent" : null;
}

internal sealed class SendUrgentOrders(Sending sending) : Job
{
    public override Permission Permission => Permission.ManageMarket;

    public override Duration? Every => Duration.FromSeconds(1);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        await sending.Run(urgentOnly: true, cancel: cancel) is > 0 and var files ? $"{files} sent" : null;
}
