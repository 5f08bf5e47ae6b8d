namespace Rep.Outside.Mail;

/// <summary>
/// Who mail is from, and where it goes: to the SMTP server if there is one, otherwise into the folder as .eml files.
/// </summary>
public sealed record MailSettings(Correspondent From, string Folder, SmtpServer? Server = null);

/// <summary>
/// Port 465 is TLS from the start. On any other the server must offer STARTTLS, unless <see cref="PlainText"/> is set.
/// </summary>
public sealed record SmtpServer(string Host, int Port = 587, string? User = null, string? Password = null)
{
    /// <summary>For a relay on a trusted network. A password is never sent this way.</summary>
    public bool PlainText { get; init; }

    /// <summary>For each answer.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(1);

    public override string ToString() => $"{Host}:{Port}";
}
