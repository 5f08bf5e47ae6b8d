using Rep.Domain.Catalogue;
using Rep.Outside.Mail;

namespace Rep.Operations.Billing;

public sealed class Mailers(DataFolder dataFolder)
{
    public Mailer Open(Catalog catalogue)
    {
        var smtp = catalogue.Settings<SmtpSettings>();
        var server =
            smtp.SmtpHost is { Length: > 0 } host && !catalogue.IsShadow
                ? new SmtpServer(
                    host,
                    smtp.SmtpPort,
                    smtp.SmtpUser,
                    Environment.GetEnvironmentVariable("REP_SMTP_PASSWORD")
                )
                {
                    PlainText = smtp.SmtpPlainText,
                    Timeout = TimeSpan.FromSeconds(Math.Clamp(smtp.SmtpTimeoutSeconds, 1, 600)),
                }
                : null;
        var folder = Path.Combine(dataFolder.Path, catalogue.IsShadow ? "withheld-mail" : "mail");
        return new Mailer(new MailSettings(SmtpSettings.SenderOf(catalogue), folder, server));
    }
}
