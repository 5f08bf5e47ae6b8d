using Rep.Domain.Market;
using Rep.Operations.Work;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>Puts what is queued into files, and takes them to the partners. A partner that is down is noted, and stops nobody else.</summary>
internal static class Sending
{
    /// <summary>Returns how many files were delivered.</summary>
    /// <param name="urgentOnly">Only reconnects and priority move-ins, which never wait for a batch.</param>
    /// <param name="retryNow">Tries a partner that is down without waiting out its back-off.</param>
    public static async Task<int> Run(
        Book book,
        bool urgentOnly = false,
        bool retryNow = false,
        CancellationToken cancel = default
    )
    {
        var catalogue = await book.Catalogue();
        if (catalogue.Settings<MarketSettings>().MarketPaused || catalogue.IsShadow || await book.IsRestored())
            return 0;
        var partners = await book.Database.PartnersWithMail(urgentOnly);
        var delivered = 0;
        await Parallel.ForEachAsync(
            partners,
            new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancel },
            async (duns, _) =>
            {
                await using var only = await book.Database.Lock($"send-{Words.Letters(duns)}", cancel);
                Interlocked.Add(
                    ref delivered,
                    await new SendingRound(book, catalogue, duns, cancel).Run(urgentOnly, retryNow)
                );
            }
        );
        return delivered;
    }

    /// <summary>Ends a command: its market files are written, and their orders say so.</summary>
    public static async Task Finish(Book book, CancellationToken cancel = default)
    {
        // A cancel or a reconnect can be waiting to hear that its order has left.
        while (await Run(book, cancel: cancel) > 0)
            await book.Settle(cancel);
        await book.Settle(cancel);
    }
}

internal sealed class SendMarketFiles : Job
{
    public override string Name => "send";

    public override Permission Permission => Permission.ManageMarket;

    public override Duration? Every => Duration.FromMinutes(1);

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel) =>
        await Sending.Run(book, cancel: cancel) is > 0 and var files ? $"{files} sent" : null;
}

internal sealed class SendUrgentOrders : Job
{
    public override string Name => "send-urgent";

    public override Permission Permission => Permission.ManageMarket;

    public override Duration? Every => Duration.FromSeconds(1);

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel) =>
        await Sending.Run(book, urgentOnly: true, cancel: cancel) is > 0 and var files ? $"{files} sent" : null;
}
