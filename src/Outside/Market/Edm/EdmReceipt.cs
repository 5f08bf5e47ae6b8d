using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MimeKit;

namespace Rep.Outside.Market.Edm;

/// <summary>The signed answer to a POST. Only the status <c>ok</c> means that the file was delivered.</summary>
public sealed partial record EdmReceipt(string Time, string Status, string ServerId, string TransactionId)
{
    public bool Delivered => Status.Equals("ok", StringComparison.OrdinalIgnoreCase);

    public (string ContentType, byte[] Body) Sign(OwnKey key)
    {
        var inner = $"report-{TransactionId}";
        var outer = $"signed-{TransactionId}";
        var lines = $"time-c={Time}*\nrequest-status={Status}*\nserver-id={ServerId}*\ntrans-id={TransactionId}*";
        var report = $"""
            Content-Type: multipart/report; report-type="gisb-acknowledgement-receipt"; boundary="{inner}"

            --{inner}
            Content-Type: text/html

            <html><head><title>Acknowledgement Receipt</title></head><body><p>
            {WebUtility.HtmlEncode(lines)}
            </p></body></html>
            --{inner}
            Content-Type: text/plain

            {lines}
            --{inner}--
            """.ReplaceLineEndings("\r\n");
        var body = $"""
            --{outer}
            {report}
            --{outer}
            Content-Type: application/pgp-signature

            {Encoding.ASCII.GetString(Pgp.Sign(Encoding.ASCII.GetBytes(report), key))}
            --{outer}--

            """.ReplaceLineEndings("\r\n");
        return (
            $"multipart/signed; micalg=pgp-sha256; protocol=\"application/pgp-signature\"; boundary=\"{outer}\"",
            Encoding.ASCII.GetBytes(body)
        );
    }

    /// <summary>Reads the fields from the signed part alone, and only if the partner signed it.</summary>
    public static EdmReceipt Read(string contentType, byte[] body, EdmPartner partner)
    {
        // The signature covers the part's exact bytes, which a MIME parser would not give back.
        var parts =
            ContentType.TryParse(contentType, out var type)
            && type.IsMimeType("multipart", "signed")
            && type.Boundary is { } boundary
                ? Regex.Split(
                    Encoding.Latin1.GetString(body),
                    $@"(?:\A|\r?\n)--{Regex.Escape(boundary)}(?:--)?[ \t]*(?:\r?\n|\z)"
                )
                : [];
        if (
            parts is not [_, var report, var signaturePart, ..]
            || signaturePart.IndexOf("-----BEGIN PGP", StringComparison.Ordinal) is not (>= 0 and var armour)
        )
            throw new TransportFailure(
                $"{partner.Id} answered without a signed receipt, so the file does not count as delivered."
            );

        var signature = Encoding.Latin1.GetBytes(signaturePart[armour..]);
        if (
            !new[] { report, report.ReplaceLineEndings("\r\n") }.Any(signed =>
                Pgp.Verify(Encoding.Latin1.GetBytes(signed), signature, partner.Key)
            )
        )
            throw new TransportFailure(
                $"The receipt from {partner.Id} is not signed by their key, so the file does not count as delivered."
            );

        var fields = Field()
            .Matches(report)
            .ToLookup(
                field => field.Groups[1].Value,
                field => field.Groups[2].Value.Trim(),
                StringComparer.OrdinalIgnoreCase
            );
        string Last(string name) => fields[name].LastOrDefault() ?? "";
        return new(Last("time-c"), Last("request-status"), Last("server-id"), Last("trans-id"));
    }

    [GeneratedRegex(@"(time-c|request-status|server-id|trans-id)=([^*]{0,500})\*", RegexOptions.IgnoreCase)]
    private static partial Regex Field();
}
