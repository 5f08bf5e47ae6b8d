using System.Net.Http.Json;
using Rep.Domain.Catalogue;
using Rep.Operations.Billing;
using Rep.Outside;
using Rep.Outside.Mail;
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
}

/// <summary>Something that is looked for every few minutes. Its alerts clear themselves when it no longer finds them.</summary>
internal abstract class Watch
{
    public abstract IAsyncEnumerable<(string Cause, string Message)> Look(
        Book book,
        Catalog catalogue,
        LocalDate today
    );
}

internal sealed class Alerts : Job
{
    private const string Watched = "watch/";

    private static readonly Watch[] Watches = Parts.Of<Watch>();

    public override string Name => "alerts";

    public override Duration? Every => Duration.FromMinutes(5);

    /// <summary>Tells of something that happened. It stands until it is acknowledged.</summary>
    public static Task Raise(Book book, string cause, string message) =>
        book.Database.RaiseAlert(Book.NewRequest(), cause, message, book.Now);

    /// <summary>Looks at once, for something that must not wait for the next round. Gives what was found.</summary>
    public static async Task<List<string>> LookNow(Book book, Watch watch)
    {
        var catalogue = await book.Catalogue();
        var found = await watch.Look(book, catalogue, catalogue.DateAt(book.Now)).ToListAsync();
        foreach (var (cause, message) in found)
            await Raise(book, Watched + cause, message);
        return found.ConvertAll(alert => alert.Message);
    }

    public static Task Acknowledge(Book book, Actor actor, string id) =>
        book.Change(actor, Permission.RunJobs, "Acknowledge", $"alert/{id}", null, transaction =>
            transaction.AcknowledgeAlert(actor.Name, Watched + "%", book.Now, id)
        );

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var (catalogue, causes) = (await book.Catalogue(), new List<string>());
        foreach (var watch in Watches)
        {
            foreach (var (cause, message) in await watch.Look(book, catalogue, today).ToListAsync(cancel))
            {
                causes.Add(Watched + cause);
                await Raise(book, Watched + cause, message);
            }
        }

        await book.Database.ClearAlertsBesides(book.Now, Watched + "%", causes);
        var unsent = await book.Database.UnsentAlerts();
        await Mail(book, catalogue, unsent.FindAll(alert => !alert.Mailed), cancel);
        await Post(book, catalogue, unsent.FindAll(alert => !alert.Posted), cancel);
        return unsent.Count(alert => !alert.Mailed && !alert.Posted) is > 0 and var fresh ? $"{fresh} new" : null;
    }

    private static async Task Mail(Book book, Catalog catalogue, List<Alert> alerts, CancellationToken cancel)
    {
        if (
            catalogue.Settings<AlertSettings>().AlertEmail is not { Length: > 0 } address
            || !SmtpSettings.CanMail(catalogue)
        )
            return;

        await using var mailer = SmtpSettings.MailerOf(book, catalogue);
        foreach (var alert in alerts)
        {
            var email = new Email(
                $"alert-{alert.Id}",
                new Correspondent("", address),
                $"Rep alert: {alert.Message}",
                alert.Message,
                book.Now
            );
            if (await mailer.Send(email, cancel) is { Outcome: not MailOutcome.Sent } failure)
            {
                // The webhook must still hear of it when the mail server is what is down.
                await Raise(book, "alert-mail", $"Alerts could not be e-mailed: {failure.Detail}");
                return;
            }

            await book.Database.MarkAlertMailed(alert.Id);
        }
    }

    private static async Task Post(Book book, Catalog catalogue, List<Alert> alerts, CancellationToken cancel)
    {
        foreach (var alert in alerts)
        {
            if (catalogue.Settings<AlertSettings>().AlertWebhook is { Length: > 0 } address && !catalogue.IsShadow)
            {
                using var http = Web.ClientFor(new Uri(address), TimeSpan.FromSeconds(10));
                using var answer = await http.PostAsJsonAsync(
                    address,
                    new
                    {
                        id = alert.Id,
                        cause = alert.Cause,
                        text = alert.Message,
                        at = alert.FirstSeen.ToDateTimeOffset(),
                    },
                    cancel
                );
                answer.EnsureSuccessStatusCode();
            }

            await book.Database.MarkAlertPosted(alert.Id);
        }
    }
}
