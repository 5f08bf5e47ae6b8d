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
    private const int RenderedAtOnce = 20;
    private static readonly Duration Patience = Duration.FromDays(1);

    private int mailed;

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

        if (await SendAll(cancel) is { } outage)
            await database.DeferAllUnsentMail(Failed(outage), clock.Now);
        await database.PrintMailFailingSince(clock.Now - Patience, today);
        return mailed;
    }

    private static string Failed(string reason) => $"The e-mail failed: {reason}";

    /// <returns>Why the server takes nothing, if it does not.</returns>
    private async Task<string?> SendAll(CancellationToken cancel)
    {
        await using var mailer = mailers.Open(catalogue);
        var after = "";
        while (await Deliveries.Waiting(database, DeliveryChannel.Email, after) is [.., var last] page)
        {
            foreach (var chunk in page.Chunk(RenderedAtOnce))
            {
                if (await Send(mailer, chunk, cancel) is { } outage)
                    return outage;
            }

            after = last.Delivery.Document;
        }

        return null;
    }

    private async Task<string?> Send(Mailer mailer, WaitingPaper[] chunk, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        var emails = chunk.AsParallel().AsOrdered().Select(EmailOf).ToArray();
        var done = new List<Row>();
        string? outage = null;
        foreach (var ((delivery, _), email) in chunk.Zip(emails))
        {
            var result = email is null ? null : await mailer.Send(email, cancel);
            if (result is null)
            {
                done.Add(Delivered.Withdrawn(delivery, today));
            }
            else if (result.Outcome == MailOutcome.Sent)
            {
                done.AddRange(Deliveries.Sent(delivery, today, today, clock.Now));
                mailed++;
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
                break;
            }
        }

        await database.Write(done);
        return outage;
    }

    private Email? EmailOf(WaitingPaper waiting)
    {
        if (waiting is not ({ } delivery, { } paper))
            return null;

        var to = new Correspondent(paper.Name, delivery.Email ?? "");
        return new Email(KeyOf(delivery), to, paper.Subject, paper.Text, clock.Now)
        {
            Document = delivery.Document,
            Attachments = [new EmailAttachment($"{delivery.Document}.pdf", PdfFile.Render(paper.Printable))],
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
