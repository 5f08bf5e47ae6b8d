using System.Net.Sockets;
using System.Text;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Rep.Outside.Mail;

/// <summary>Sends e-mail, one message at a time over one connection.</summary>
public sealed class Mailer : IAsyncDisposable
{
    private readonly MailSettings settings;
    private readonly MailboxAddress from;
    private readonly SmtpClient smtp;
    private readonly SemaphoreSlim turn = new(1);

    public Mailer(MailSettings settings)
    {
        this.settings = settings;
        from = settings.From.Mailbox()
            ?? throw new ArgumentException(
                $"The sender \"{Email.OneLine(settings.From.Address)}\" is not an e-mail address."
            );
        if (settings.Server is { PlainText: true, User: not null })
            throw new ArgumentException(
                $"The mail server {settings.Server} is set to plain text, which would expose its password."
            );
        smtp = new() { Timeout = (int)(settings.Server?.Timeout ?? TimeSpan.FromMinutes(1)).TotalMilliseconds };
    }

    public async Task<MailResult> Send(Email email, CancellationToken cancel = default)
    {
        if (email.To.Mailbox() is not { } to)
            return new(MailOutcome.Refused, "The recipient's address is not one e-mail address.");

        using var message = email.Compose(from, to);
        if (settings.Server is { } server)
            return await Relay(message, server, cancel);

        return new(MailOutcome.Sent, Save(message, email.Id, cancel));
    }

    public async ValueTask DisposeAsync()
    {
        if (smtp.IsConnected)
            await smtp.DisconnectAsync(quit: true);
        smtp.Dispose();
        turn.Dispose();
    }

    /// <summary>
    /// Only a sandbox keeps its mail as files, so none waits for the disk. Each takes its name when it is whole.
    /// </summary>
    private string Save(MimeMessage message, string id, CancellationToken cancel)
    {
        var folder = Directory.CreateDirectory(settings.Folder).FullName;
        var draft = Path.Combine(folder, $".{id}.part");
        var path = Path.Combine(folder, $"{id}.eml");
        WriteOver(draft, message, cancel);
        File.Move(draft, path, overwrite: true);
        return path;
    }

    // A killed round may have left the file. It is not emptied first, which would send it to the disk as it is closed.
    private static void WriteOver(string path, MimeMessage message, CancellationToken cancel)
    {
        var format = FormatOptions.Default.Clone();
        format.NewLineFormat = NewLineFormat.Dos;
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1 << 16);
        message.WriteTo(format, file, cancel);
        if (file.Length > file.Position)
            file.SetLength(file.Position);
    }

    private async Task<MailResult> Relay(MimeMessage message, SmtpServer server, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            if (!await StillConnected(cancel))
                await Connect(server, cancel);

            var format = FormatOptions.Default.Clone();
            format.International = message.To.Mailboxes.Any(to => !Ascii.IsValid(to.LocalPart));
            return format.International && !smtp.Capabilities.HasFlag(SmtpCapabilities.UTF8)
                ? new(MailOutcome.Refused, $"{server} takes only ASCII addresses.")
                : new(MailOutcome.Sent, await smtp.SendAsync(format, message, cancel));
        }
        catch (SmtpCommandException refusal)
            when (refusal.ErrorCode is SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted)
        {
            var outcome = (int)refusal.StatusCode >= 500 ? MailOutcome.Refused : MailOutcome.Deferred;
            return new(outcome, $"{server} answered {(int)refusal.StatusCode} {refusal.Message}");
        }
        catch (Exception fault)
            when (fault
                    is IOException
                        or SocketException
                        or TimeoutException
                        or ProtocolException
                        or CommandException
                        or AuthenticationException
                        or ServiceNotAuthenticatedException
                        or SslHandshakeException
                        or NotSupportedException
            )
        {
            await smtp.DisconnectAsync(quit: false, CancellationToken.None);
            return new(MailOutcome.TryLater, $"{server}: {fault.Message}");
        }
        finally
        {
            turn.Release();
        }
    }

    // Servers hang up on an idle connection. Finding that out first means no message is in doubt because of it.
    private async Task<bool> StillConnected(CancellationToken cancel)
    {
        if (!smtp.IsConnected)
            return false;
        try
        {
            await smtp.NoOpAsync(cancel);
            return true;
        }
        catch (Exception fault) when (fault is IOException or ProtocolException or CommandException)
        {
            await smtp.DisconnectAsync(quit: false, cancel);
            return false;
        }
    }

    private async Task Connect(SmtpServer server, CancellationToken cancel)
    {
        var security =
            server.PlainText ? SecureSocketOptions.None
            : server.Port == 465 ? SecureSocketOptions.SslOnConnect
            : SecureSocketOptions.StartTls;
        await smtp.ConnectAsync(server.Host, server.Port, security, cancel);
        if (server.User is not null)
            await smtp.AuthenticateAsync(server.User, server.Password ?? "", cancel);
    }
}

/// <summary>The detail is the server's answer, the file's path, or the reason for failing.</summary>
public sealed record MailResult(MailOutcome Outcome, string Detail);

public enum MailOutcome
{
    Sent,

    /// <summary>This message will never be taken. Print it instead.</summary>
    Refused,

    /// <summary>The server asks for this one again later, and may take others.</summary>
    Deferred,

    /// <summary>The server is down, busy or wrongly set up.</summary>
    TryLater,
}
