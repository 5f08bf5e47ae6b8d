using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Work;
using Rep.Formats.Pdf;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Operations.Work;
using Rep.Outside;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>Paper. It counts as sent from the day of posting, which a person or the printer's reply confirms.</summary>
public sealed class PrintBatches(Database database, BookClock clock, Auditor auditor, DataFolder dataFolder)
{
    public const Permission ToConfirm = Permission.ManageCollections;

    private const int PapersInFile = 500;

    public static Task<List<PrintBatchRow>> Unposted(Reader reader) => reader.UnpostedBatches();

    /// <summary>Prints all that waits. If it is killed, a file is written again under the same name.</summary>
    public async Task<int> Print(Catalog catalogue, LocalDate today, CancellationToken cancel)
    {
        Domain.TakingOver.Shadow.ThrowIfShadow(catalogue, "print");
        var printed = 0;
        var storing = Task.CompletedTask;
        try
        {
            // One file is drawn while the one before it waits for the disk.
            await foreach (var page in Deliveries.Waiting(database, DeliveryChannel.Print, PapersInFile))
            {
                cancel.ThrowIfCancellationRequested();
                var papers = page.Select(each => each.Paper?.Printable).OfType<IPrintable>().ToList();
                var pdf = papers.Count > 0 ? PrintBatch.Of(today, papers).Pdf : null;
                await storing;
                storing = Task.Run(() => Store(page, pdf, catalogue, today, cancel), cancel);
                printed += papers.Count;
            }
        }
        finally
        {
            await storing;
        }

        return printed;
    }

    /// <summary>The file holds customers' names and balances, so the download is audited.</summary>
    public async Task<byte[]> Download(Actor actor, string name)
    {
        actor.Need(Permission.Export);
        var path = Path.Combine(dataFolder.Path, "print", (await Named(database, name)).Name);
        await database.Write(auditor.Entry(actor, "DownloadPrintBatch", $"print-batch/{name}", null));
        return File.Exists(path)
            ? await File.ReadAllBytesAsync(path)
            : throw new Refusal($"{name} is no longer in the print folder.");
    }

    public async Task ConfirmPosted(Actor actor, string name, LocalDate posted)
    {
        var today = await clock.Today();
        await auditor.Change(
            actor,
            ToConfirm,
            "ConfirmPosted",
            $"print-batch/{name}",
            posted.Iso(),
            async transaction =>
                await transaction.Write(
                    await Posting(transaction, await Named(transaction, name), posted, actor.Name, today, clock.Now)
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
        Transaction transaction,
        PrintBatchRow batch,
        LocalDate posted,
        string by,
        LocalDate today,
        Instant now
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
        return [.. papers.SelectMany(paper => Deliveries.Sent(paper, posted, today, now))];
    }

    /// <param name="pdf">Null if every paper of the page has been withdrawn.</param>
    private async Task Store(
        List<WaitingPaper> page,
        byte[]? pdf,
        Catalog catalogue,
        LocalDate today,
        CancellationToken cancel
    )
    {
        var deliveries = page.ToLookup(each => each.Paper is not null, each => each.Delivery);
        List<Row> rows = [.. deliveries[false].Select(delivery => Delivered.Withdrawn(delivery, today))];
        if (pdf is not null)
        {
            var name = $"{today.Iso()}/{WorkItem.Digest(page[0].Delivery.Document)}.pdf";
            await WholeFile.Write(Path.Combine(dataFolder.Path, "print", name), pdf, cancel);
            rows.AddRange(Printed(name, [.. deliveries[true]], catalogue.IsSandbox, today));
        }

        await database.Write(rows);
    }

    private IEnumerable<Row> Printed(string name, List<DeliveryRow> papers, bool countsAsPosted, LocalDate today)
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
                .. papers.SelectMany(paper => Deliveries.Sent(paper with { Batch = name }, today, today, clock.Now)),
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
                    staging.Transaction,
                    batch,
                    row.Date("posted"),
                    staging.Report.Name,
                    staging.Today,
                    staging.Now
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

internal sealed class PostingWatch(Database database) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        var late = (await PrintBatches.Unposted(database)).FindAll(batch =>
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
