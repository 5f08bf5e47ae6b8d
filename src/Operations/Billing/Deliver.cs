using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.TakingOver;
using Rep.Operations.Work;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>Sends waiting bills and letters by e-mail, and prints the rest.</summary>
internal sealed class Deliver : Job
{
    public override string Name => "deliver";

    public override Duration? Every => Duration.FromMinutes(1);

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var catalogue = await book.Catalogue();
        if (catalogue.Settings<BillingSettings>().DeliveryPaused)
            return null;
        if (catalogue.IsShadow)
            return await Withhold(book, today) is > 0 and var count ? $"{count} withheld" : null;

        var mailing = new Mailing(book, catalogue, today).Run(cancel);
        await ((Task)mailing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Whatever became of the mail, the paper is printed before the job fails.
        var printed = await PrintBatches.Print(book, catalogue, today, cancel);
        var mailed = await mailing;
        return mailed + printed == 0 ? null : $"{mailed} e-mailed, {printed} in the print batch";
    }

    /// <summary>Marks all that waits as if it had gone, since the system in charge sends its own, and sends none of it.</summary>
    public static async Task<int> Withhold(Book book, LocalDate today)
    {
        var count = 0;
        while (await book.Database.FirstUnsentDeliveries() is [_, ..] page)
        {
            var notices = page.Where(row => row.Kind == Letters.NoticePaper)
                .Select(row => book.Message(Envelope.For(row.Account, new NoticeSent(row.Document, today)), "deliver"));
            await book.Database.Write([
                .. page.Select(row => new Delivered(row.Document, today, Shadow.Mark)),
                .. notices,
            ]);
            count += page.Count;
        }

        return count;
    }
}
