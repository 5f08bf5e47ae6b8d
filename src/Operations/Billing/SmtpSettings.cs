using Rep.Domain.Catalogue;
using Rep.Outside.Mail;

namespace Rep.Operations.Billing;

/// <summary>The password is not a setting: it comes from REP_SMTP_PASSWORD.</summary>
internal sealed record SmtpSettings : Settings
{
    /// <summary>With none, a real book prints, and a sandbox writes .eml files in the data folder.</summary>
    public string? SmtpHost { get; init; }

    public int SmtpPort { get; init; } = 587;

    public string? SmtpUser { get; init; }

    public bool SmtpPlainText { get; init; }

    /// <summary>How long the server may take over each answer.</summary>
    public int SmtpTimeoutSeconds { get; init; } = 60;

    /// <summary>What keeps a real book from sending e-mail, or null.</summary>
    public static string? Lack(Catalog catalogue) =>
        catalogue.Settings<SmtpSettings>() switch
        {
            { SmtpHost: null or "" } => "The setting smtpHost names no mail server.",
            { SmtpPlainText: true, SmtpUser: not null } => "smtpPlainText would expose the password of smtpUser.",
            _ when SenderOf(catalogue).Mailbox() is null => "company.email is not one e-mail address.",
            _ => null,
        };

    public static bool CanMail(Catalog catalogue) =>
        catalogue.IsLive ? Lack(catalogue) is null : SenderOf(catalogue).Mailbox() is not null;

    public static Correspondent SenderOf(Catalog catalogue) =>
        new(catalogue.Company.Name, catalogue.Company.Email == "" ? "billing@localhost" : catalogue.Company.Email);
}
