using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.TakingOver;
using Rep.Operations.Work;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>Sends waiting bills and letters by e-mail, and prints the rest.</summary>
public sealed class Deliver(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Mailers mailers,
    PrintBatches printBatches
) : Job
{
    public override Duration? Every => Duration.FromMinutes(1);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (catalogue.Settings<BillingSettings>().DeliveryPaused)
            return null;
        if (catalogue.IsShadow)
            return await Withhold(today) is > 0 and var count ? $"{count} withheld" : null;

        var mailing = new Mailing(database, clock, mailers, catalogue, today).Run(cancel);
        await ((Task)mailing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Whatever became of the mail, the paper is printed before the job fails.
        var printed = await printBatches.Print(catalogue, today, cancel);
        var mailed = await mailing;
        return mailed + printed == 0 ? null : $"{mailed} e-mailed, {printed} in the print batch";
    }

    /// <summary>
    /// Marks all that waits as if it had gone, since the system in charge sends its own, and sends none of it.
    /// </summary>
    public async Task<int> Withhold(LocalDate today)
    {
        var count = 0;
        while (await database.FirstUnsentDeliveries() is [_, ..] page)
        {
            var notices = page.Where(row => row.Kind == Letters.NoticePaper)
                .Select(row =>
                    outbox.Message(Envelope.For(row.Account, new NoticeSent(row.Document, today)), "deliver")
                );
            await database.Write([.. page.Select(row => new Delivered(row.Document, today, Shadow.Mark)), .. notices]);
            count += page.Count;
        }

        return count;
    }
}
