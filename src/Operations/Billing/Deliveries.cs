using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <param name="Paper">Null if it has been withdrawn.</param>
internal sealed record WaitingPaper(DeliveryRow Delivery, Paper? Paper);

/// <param name="Sent">Null while it is printed and not yet posted.</param>
/// <param name="Batch">Its print file, null for an e-mail, or <c>withdrawn</c> if it never went.</param>
[Table("deliveries", Write.Update)]
internal sealed record Delivered(string Document, LocalDate? Sent, string? Batch) : Row
{
    public static Delivered Withdrawn(DeliveryRow delivery, LocalDate today) =>
        new(delivery.Document, today, "withdrawn");
}

/// <summary>What e-mail and print share.</summary>
internal static class Deliveries
{
    /// <summary>What waits for a channel, in pages. Each is loaded while the one before is in use.</summary>
    public static async IAsyncEnumerable<List<WaitingPaper>> Waiting(
        Database database,
        DeliveryChannel channel,
        int pageSize
    )
    {
        var next = PageAfter("");
        try
        {
            while (await next is [.., var last] page)
            {
                next = Task.Run(() => PageAfter(last.Delivery.Document));
                yield return page;
            }
        }
        finally
        {
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task<List<WaitingPaper>> PageAfter(string document)
        {
            // Just after a month's billing, the planner would read every bill's lines for each page.
            await using var moment = await database.KeySnapshot();
            return await WithPapers(moment, await moment.WaitingDeliveries(channel, document, pageSize));
        }
    }

    /// <summary>Marks it as sent on a day, and tells its customer where a period counts from then.</summary>
    public static IEnumerable<Row> Sent(DeliveryRow delivery, LocalDate sent, LocalDate today, Instant now)
    {
        yield return new Delivered(delivery.Document, sent, delivery.Batch);
        if (PaperKind.Of(delivery).WhenSent(delivery, sent, today) is { } message)
            yield return MessageRow.Of(Envelope.For(delivery.Account, message), "deliver", Messages.CauseAt(now));
    }

    private static async Task<List<WaitingPaper>> WithPapers(Reader reader, List<DeliveryRow> rows)
    {
        var papers = new Dictionary<string, Paper>();
        foreach (var alike in rows.GroupBy(PaperKind.Of))
        {
            foreach (var paper in await alike.Key.Load(reader, alike.Select(row => row.Document)))
                papers[paper.Document] = paper;
        }

        return rows.ConvertAll(row => new WaitingPaper(row, papers.GetValueOrDefault(row.Document)));
    }
}
