using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Work;
using Rep.Formats.Pdf;
using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Operations.Imports;
using Rep.Operations.Work;
using Rep.Outside;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>Paper. It counts as sent from the day of posting, which a person or the printer's reply confirms.</summary>
internal static class PrintBatches
{
    public const Permission ToConfirm = Permission.ManageCollections;

    public static Task<List<PrintBatchRow>> Unposted(Reader reader) => reader.UnpostedBatches();

    /// <summary>Prints all that waits. If it is killed, a file is written again under the same name.</summary>
    public static async Task<int> Print(Book book, Catalog catalogue, LocalDate today, CancellationToken cancel)
    {
        Domain.TakingOver.Shadow.Bar(catalogue, "print");
        var printed = 0;
        while (await Deliveries.Waiting(book.Database, DeliveryChannel.Print) is [var first, ..] page)
        {
            cancel.ThrowIfCancellationRequested();
            var name = $"{today.Iso()}/{Concern.Digest(first.Delivery.Document)}.pdf";
            var standing = page.FindAll(each => each.Paper is not null);
            List<Row> rows = [.. page.Except(standing).Select(each => Delivered.Withdrawn(each.Delivery, today))];
            if (standing.Count > 0)
            {
                var pdf = PrintBatch.Of(today, [.. standing.Select(each => each.Paper!.Printable)]).Pdf;
                await WholeFile.Write(Path.Combine(book.Folder, "print", name), pdf, cancel);
                rows.AddRange(
                    Printed(book, name, standing.ConvertAll(each => each.Delivery), catalogue.IsSandbox, today)
                );
            }

            await book.Database.Write(rows);
            printed += standing.Count;
        }

        return printed;
    }

    /// <summary>The file holds customers' names and balances, so the download is audited.</summary>
    public static async Task<byte[]> Download(Book book, Actor actor, string name)
    {
        actor.Need(Permission.Export);
        var path = Path.Combine(book.Folder, "print", (await Named(book.Database, name)).Name);
        await book.Database.Write(book.Audit(actor, "DownloadPrintBatch", $"print-batch/{name}", null));
        return File.Exists(path)
            ? await File.ReadAllBytesAsync(path)
            : throw new Refusal($"{name} is no longer in the print folder.");
    }

    public static async Task ConfirmPosted(Book book, Actor actor, string name, LocalDate posted)
    {
        var today = await book.Today();
        await book.Change(actor, ToConfirm, "ConfirmPosted", $"print-batch/{name}", posted.Iso(), async transaction =>
            await transaction.Write(
                await Posting(book, transaction, await Named(transaction, name), posted, actor.Name, today)
            )
        );
    }

    /// <summary>A printer may give the file's name without its folder.</summary>
    public static async Task<PrintBatchRow> Named(Reader reader, string name)
    {
        var file = "/" + Path.ChangeExtension(name.Trim().Split('/', '\\')[^1], "pdf").ToLowerInvariant();
        return await reader.PrintBatchOfFile(file) ?? throw new Refusal($"There is no print batch {name}.");
    }

    /// <summary>The rows that say so. There are none if the same day was confirmed before.</summary>
    public static async Task<List<Row>> Posting(
        Book book,
        Transaction transaction,
        PrintBatchRow batch,
        LocalDate posted,
        string by,
        LocalDate today
    )
    {
        if (posted < batch.Date || posted > today)
            throw new Refusal(
                $"{batch.Name} was printed on {batch.Date.Iso()}, so its day of posting is from then until today."
            );
        if (batch.Posted is { } earlier && earlier != posted)
            throw new Refusal(
                $"{batch.PostedBy} has already confirmed that {batch.Name} was posted on {earlier.Iso()}."
            );

        if (await transaction.MarkBatchPosted(batch.Name, posted, by) == 0)
            return [];

        var papers = await transaction.UnsentInBatch(batch.Name);
        return [.. papers.SelectMany(paper => Deliveries.Sent(book, paper, posted, today))];
    }

    private static IEnumerable<Row> Printed(
        Book book,
        string name,
        List<DeliveryRow> papers,
        bool countsAsPosted,
        LocalDate today
    )
    {
        var batch = new PrintBatchRow(name, today, papers.Count, Posted: null, PostedBy: null);
        return countsAsPosted
            ?
            [
                batch with
                {
                    Posted = today,
                    PostedBy = "sandbox",
                },
                .. papers.SelectMany(paper => Deliveries.Sent(book, paper with { Batch = name }, today, today)),
            ]
            : [batch, .. papers.Select(paper => new Delivered(paper.Document, Sent: null, name))];
    }
}

/// <summary>The printer's reply.</summary>
internal sealed class PostedBatchesImporter : TableImporter
{
    public override TableKind Kind { get; } =
        new("posted-batches", ["batch|print batch|file", "posted|posted on|mailed|mail date"], []);

    public override Permission[] Needs => [PrintBatches.ToConfirm];

    public override async Task Stage(Table table, Staging staging)
    {
        foreach (var row in table.Rows().Where(staging.IsFresh))
        {
            try
            {
                var batch = await PrintBatches.Named(staging.Transaction, row.Text("batch"));
                var rows = await PrintBatches.Posting(
                    staging.Book,
                    staging.Transaction,
                    batch,
                    row.Date("posted"),
                    staging.Report.Name,
                    staging.Today
                );
                await staging.Transaction.Write(rows);
                staging.Report.Applied++;
                if (batch.Posted is not null)
                    staging.CountAsDuplicate();
            }
            catch (Exception error) when (error is InputFault or Refusal)
            {
                staging.Refuse(row, error as InputFault ?? row.Fault(null, error.Message));
            }
        }
    }
}

internal sealed class PrintBatchesExport()
    : QueryExport<PrintBatchRow>("print-batches", (reader, _) => reader.ExportedPrintBatches());

internal sealed class PostingWatch : Watch
{
    public override async IAsyncEnumerable<(string, string)> Look(Book book, Catalog catalogue, LocalDate today)
    {
        var late = (await PrintBatches.Unposted(book.Database)).FindAll(batch =>
            catalogue.Calendar.PlusBusinessDays(batch.Date, 1) < today
        );
        if (late is [var oldest, ..])
        {
            yield return (
                "posting",
                $"Bills and letters that are printed and not confirmed as posted: {late.Sum(batch => batch.Papers):N0}, "
                    + $"the oldest from {oldest.Date.Iso()}. Their late fees, notices and disconnections wait."
            );
        }
    }
}
