using System.Collections.Concurrent;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Formats.Pdf;
using Rep.Operations.Work;
using Rep.Outside.Mail;
using Rep.Storage.Billing;

namespace Rep.Operations.Billing;

/// <summary>
/// One round of e-mail. A message counts as sent once the mail server has accepted it.
/// If the round is killed just then, the message goes again under the same Message-Id.
/// </summary>
internal sealed class Mailing(Database database, BookClock clock, Mailers mailers, Catalog catalogue, LocalDate today)
{
    private const int MarkedAtOnce = 25;
    private const int LoadedAtOnce = 250;

    /// <summary>
    /// Each message is a wait for the server. Some servers allow a mailbox no more than three at once.
    /// </summary>
    private const int Connections = 3;

    private static readonly Duration Patience = Duration.FromDays(1);

    private int mailed;

    /// <summary>Why the server takes nothing, if it does not.</summary>
    private volatile string? outage;

    public static string KeyOf(DeliveryRow delivery) => $"{delivery.Kind}-{delivery.Document}";

    /// <returns>How many were accepted.</returns>
    public async Task<int> Run(CancellationToken cancel)
    {
        if (!await database.HasUnsentMail())
            return 0;
        if (!SmtpSettings.CanMail(catalogue))
        {
            await database.PrintAllUnsentMail("No mail server is set up.", today);
            return 0;
        }

        await SendAll(cancel);
        if (outage is not null)
            await database.DeferAllUnsentMail(Failed(outage), clock.Now);
        await database.PrintMailFailingSince(clock.Now - Patience, today);
        return mailed;
    }

    private static string Failed(string reason) => $"The e-mail failed: {reason}";

    private async Task SendAll(CancellationToken cancel)
    {
        var idle = new ConcurrentStack<Mailer>();
        try
        {
            var lanes = new ParallelOptions { MaxDegreeOfParallelism = Connections, CancellationToken = cancel };
            await Parallel.ForEachAsync(Waiting().Chunk(MarkedAtOnce), lanes, async (chunk, _) =>
            {
                var mailer = idle.TryPop(out var open) ? open : mailers.Open(catalogue);
                try
                {
                    // One lane's failure must not cut off another's message, which may have been accepted.
                    await Send(mailer, chunk, cancel);
                }
                finally
                {
                    idle.Push(mailer);
                }
            });
        }
        finally
        {
            foreach (var mailer in idle)
                await mailer.DisposeAsync();
        }
    }

    private IAsyncEnumerable<WaitingPaper> Waiting() =>
        Deliveries
            .Waiting(database, DeliveryChannel.Email, LoadedAtOnce)
            .TakeWhile(_ => outage is null)
            .SelectMany(page => page);

    private async Task Send(Mailer mailer, WaitingPaper[] chunk, CancellationToken cancel)
    {
        var done = new List<Row>();
        foreach (var waiting in chunk.TakeWhile(_ => outage is null))
        {
            var delivery = waiting.Delivery;
            var result = EmailOf(waiting) is { } email ? await mailer.Send(email, cancel) : null;
            if (result is null)
            {
                done.Add(Delivered.Withdrawn(delivery, today));
            }
            else if (result.Outcome == MailOutcome.Sent)
            {
                done.AddRange(Deliveries.Sent(delivery, today, today, clock.Now));
                Interlocked.Increment(ref mailed);
            }
            else if (result.Outcome == MailOutcome.Refused)
            {
                await database.PrintInsteadOfMail(delivery.Document, Failed(result.Detail), today);
            }
            else if (result.Outcome == MailOutcome.Deferred)
            {
                await database.DeferMail(delivery.Document, Failed(result.Detail), clock.Now);
            }
            else
            {
                outage = result.Detail;
            }
        }

        if (done.Count > 0)
            await database.Write(done);
    }

    private Email? EmailOf(WaitingPaper waiting)
    {
        if (waiting is not ({ } delivery, { } paper))
            return null;

        var to = new Correspondent(paper.Name, delivery.Email ?? "");
        var pdf = new EmailAttachment($"{delivery.Document}.pdf", PdfFile.Render(paper.Printable));
        return new Email(KeyOf(delivery), to, paper.Subject, paper.Text, clock.Now)
        {
            Document = delivery.Document,
            Attachments = paper.Sheet is null
                ? [pdf]
                : [pdf, new($"{delivery.Document}.xlsx", paper.Sheet(), BillSheet.MediaType)],
        };
    }
}

internal sealed class MailWatch(Database database) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        var (count, note) = await database.FailingDeliveries();
        if (count > 0)
            yield return ("mail", $"E-mails that wait: {count:N0}. They are tried for a day, and then printed. {note}");
    }
}
