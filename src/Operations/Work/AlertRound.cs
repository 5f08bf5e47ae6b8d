using System.Net.Http.Json;
using Rep.Domain.Catalogue;
using Rep.Operations.Billing;
using Rep.Outside;
using Rep.Outside.Mail;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>Has every watch look, clears what none finds any more, and sends the new alerts on.</summary>
internal sealed class AlertRound(
    IEnumerable<Watch> watches,
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Alerts alerts,
    Mailers mailers
) : Job
{
    public override bool RunsWhileRestored => true;

    public override Duration? Every => Duration.FromMinutes(5);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        var causes = new List<string>();
        foreach (var watch in watches)
        {
            foreach (var (cause, message) in await watch.Check(catalogue, today).ToListAsync(cancel))
            {
                causes.Add(Alerts.Watched + cause);
                await alerts.Raise(Alerts.Watched + cause, message);
            }
        }

        await database.ClearAlertsBesides(clock.Now, Alerts.Watched + "%", causes);
        var unsent = await database.UnsentAlerts();
        await Mail(catalogue, unsent.FindAll(alert => !alert.Mailed), cancel);
        await Post(catalogue, unsent.FindAll(alert => !alert.Posted), cancel);
        return unsent.Count(alert => !alert.Mailed && !alert.Posted) is > 0 and var fresh ? $"{fresh} new" : null;
    }

    private async Task Mail(Catalog catalogue, List<Alert> unsent, CancellationToken cancel)
    {
        if (
            catalogue.Settings<AlertSettings>().AlertEmail is not { Length: > 0 } address
            || !SmtpSettings.CanMail(catalogue)
        )
            return;

        await using var mailer = mailers.Open(catalogue);
        foreach (var alert in unsent)
        {
            var email = new Email(
                $"alert-{alert.Id}",
                new Correspondent("", address),
                $"Rep alert: {alert.Message}",
                alert.Message,
                clock.Now
            );
            if (await mailer.Send(email, cancel) is { Outcome: not MailOutcome.Sent } failure)
            {
                // The webhook must still hear of it when the mail server is what is down.
                await alerts.Raise("alert-mail", $"Alerts could not be e-mailed: {failure.Detail}");
                if (failure.Outcome is not (MailOutcome.Refused or MailOutcome.Deferred))
                    return;
                continue;
            }

            await database.MarkAlertMailed(alert.Id);
        }
    }

    private async Task Post(Catalog catalogue, List<Alert> unsent, CancellationToken cancel)
    {
        foreach (var alert in unsent)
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

            await database.MarkAlertPosted(alert.Id);
        }
    }
}
