using MimeKit;

namespace Rep.Outside.Mail;

/// <summary>A mail server's report that it has given up on one of our messages (RFC 3464).</summary>
/// <param name="MessageId">Ours, without its domain.</param>
public sealed record Bounce(string Document, string MessageId, string Reason)
{
    /// <summary>Null for a report of a delay or a success, and for one that is not about a document of ours.</summary>
    /// <exception cref="FormatException">It is not an e-mail.</exception>
    public static Bounce? Read(Stream stream)
    {
        using var report = MimeMessage.Load(stream);
        var failure = report
            .BodyParts.OfType<MessageDeliveryStatus>()
            .SelectMany(status => status.StatusGroups)
            .FirstOrDefault(group => "failed".Equals(group["Action"]?.Trim(), StringComparison.OrdinalIgnoreCase));
        var original = report.BodyParts.OfType<MessagePart>().FirstOrDefault()?.Message;
        if (
            failure is null
            || original is not { MessageId: { } id }
            || original.Headers[Email.DocumentHeader] is not { } document
        )
            return null;

        return new(
            document,
            id.Split('@')[0],
            Email.OneLine(failure["Diagnostic-Code"] ?? failure["Status"] ?? "no reason given")
        );
    }
}
