using System.Security.Cryptography;
using System.Text;
using MimeKit;

namespace Rep.Outside.Mail;

/// <summary>A plain-text message to one person.</summary>
/// <param name="Key">
/// What is being sent, such as <c>bill-A100-0007</c>.
/// The same key gives the same Message-Id, so a mailbox can drop a repeat.
/// </param>
/// <param name="To">The recipient's name and address.</param>
/// <param name="Subject">One line.</param>
/// <param name="Text">The body.</param>
/// <param name="Date">For the Date header.</param>
public sealed record Email(string Key, Correspondent To, string Subject, string Text, Instant Date)
{
    public const string DocumentHeader = "X-Rep-Document";

    /// <summary>The bill or letter that it carries. A bounce quotes it back.</summary>
    public string? Document { get; init; }

    public IReadOnlyList<EmailAttachment> Attachments { get; init; } = [];

    public string Id => IdOf(Key);

    /// <summary>
    /// The key made safe for a header or a file name.
    /// The digest keeps two keys apart when their safe letters are the same.
    /// </summary>
    public static string IdOf(string key) =>
        string.Concat(key.Take(60).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'))
        + "."
        + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, 8);

    public MimeMessage Compose(MailboxAddress from, MailboxAddress to)
    {
        MimeEntity body = new TextPart("plain") { Text = Text };
        if (Attachments.Count > 0)
        {
            var parts = new Multipart("mixed") { body };
            foreach (var attachment in Attachments)
            {
                parts.Add(
                    new MimePart(attachment.MediaType)
                    {
                        FileName = OneLine(attachment.Name),
                        Content = new MimeContent(new MemoryStream(attachment.Content)),
                        ContentTransferEncoding = ContentEncoding.Base64,
                    }
                );
            }
            body = parts;
        }

        // An address keeps alive every message that it has been put in, and the sender is the same for them all.
        var message = new MimeMessage([from.Clone()], [to], OneLine(Subject), body)
        {
            Date = Date.ToDateTimeOffset(),
            MessageId = $"{Id}@{from.GetAddress(idnEncode: true).Split('@')[^1]}",
        };
        message.Headers.Add("Auto-Submitted", "auto-generated");
        if (Document is not null)
            message.Headers.Add(DocumentHeader, OneLine(Document));
        message.Prepare(EncodingConstraint.SevenBit);
        return message;
    }

    public static string OneLine(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? ' ' : c)).Trim();
}

public sealed record EmailAttachment(string Name, byte[] Content, string MediaType = "application/pdf");

public sealed record Correspondent(string Name, string Address)
{
    /// <summary>
    /// Null unless the address is exactly one bare mailbox: no list, no second header, no name of its own.
    /// </summary>
    public MailboxAddress? Mailbox()
    {
        var address = Address.Trim();
        var bare =
            address.Length <= 254
            && !address.Any(c => char.IsControl(c) || char.IsWhiteSpace(c) || "<>(),;:\"[]\\".Contains(c));
        return
            bare
            && address.Split('@') is [{ Length: > 0 }, { Length: > 0 }]
            && MailboxAddress.TryParse(address, out var parsed)
            ? new MailboxAddress(Email.OneLine(Name), parsed.Address)
            : null;
    }
}
