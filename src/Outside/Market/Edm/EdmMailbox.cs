using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using MimeKit;
using Rep.Formats.Wholesale;

namespace Rep.Outside.Market.Edm;

/// <summary>
/// Receives by NAESB EDM 1.6. A web route gives it the request and sends back its answer as it stands.
/// </summary>
/// <param name="us">Our side.</param>
/// <param name="partners">Each partner, with the login that it uses to reach us.</param>
public sealed class EdmMailbox(EdmIdentity us, IReadOnlyList<(EdmPartner Partner, EdmLogin Login)> partners)
{
    /// <summary>
    /// The limit on a request, and on the file once it is unpacked.
    /// Both are held in memory until the signature is checked.
    /// </summary>
    public int MaxBytes { get; init; } = 256 << 20;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>The receipt says <c>ok</c> only after <paramref name="store"/> has returned.</summary>
    public async Task<EdmAnswer> Accept(
        string? authorization,
        string? contentType,
        Stream body,
        StoreFile store,
        CancellationToken cancel = default
    )
    {
        var callers = partners
            .Where(known => Matches(authorization, known.Login))
            .Select(known => known.Partner)
            .ToList();
        if (callers.Count == 0)
            return new(401, "text/plain", "The user name or password is wrong."u8.ToArray());

        try
        {
            using var form = await ReadForm(contentType, body, cancel);
            var sender = Check(form, callers);
            var file = Field(form, "input-data") ?? throw new EdmRefusal(103, "Missing input-data");
            var part = file is Multipart wrapper ? wrapper.LastOrDefault() : file;
            var content = Pgp.Unseal(Bytes(part), us.Key, sender.Key, MaxBytes);
            await store(SafeName(file.ContentDisposition?.FileName ?? ""), new MemoryStream(content));
            return Answer("ok");
        }
        catch (EdmRefusal refusal)
        {
            return Answer(refusal.Message);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return Answer(new EdmRefusal(999, "The file was not stored; send it again").Message) with { Fault = fault };
        }
    }

    /// <summary>
    /// A partner's name for a file, without its folders or anything that is unsafe in a path or a header.
    /// </summary>
    public static string SafeName(string name) =>
        string.Concat(
                name.Split('/', '\\')[^1]
                    .Take(200)
                    .Select(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' ? c : '_')
            )
            .TrimStart('.')
            is { Length: > 0 } safe
            ? safe
            : "unnamed";

    private static bool Matches(string? authorization, EdmLogin login) =>
        authorization?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var scheme, var secret]
        && scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(secret)),
            SHA256.HashData(Encoding.UTF8.GetBytes(login.Encoded()))
        );

    private async Task<Multipart> ReadForm(string? contentType, Stream body, CancellationToken cancel)
    {
        if (!ContentType.TryParse(contentType ?? "", out var type) || !type.IsMimeType("multipart", "form-data"))
            throw new EdmRefusal(100, "Missing from: the request is not multipart/form-data");

        using var request = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = await body.ReadAsync(buffer, cancel)) > 0; )
        {
            if (request.Length + read > MaxBytes)
                throw EdmRefusal.TooLarge(MaxBytes);
            request.Write(buffer, 0, read);
        }
        request.Position = 0;
        return (Multipart)await MimeEntity.LoadAsync(new ParserOptions { MaxMimeDepth = 8 }, type, request, cancel);
    }

    private EdmPartner Check(Multipart form, List<EdmPartner> callers)
    {
        string Required(string name, int code) =>
            Encoding.UTF8.GetString(Bytes(Field(form, name))).Trim() is { Length: > 0 } value
                ? value
                : throw new EdmRefusal(code, $"Missing {name}");

        var from = Required("from", 100);
        var to = Required("to", 101);
        var format = Required("input-format", 102);
        var version = Required("version", 111);
        var sender = callers.Find(caller => caller.Id == from)
            ?? throw (
                partners.Any(known => known.Partner.Id == from)
                    ? new EdmRefusal(105, "Invalid from: this login is another partner's")
                    : new EdmRefusal(701, "The sender is not a known partner")
            );
        if (to != us.Id)
            throw new EdmRefusal(106, "Invalid to: that is not our mailbox");
        if (format.ToUpperInvariant() is not ("X12" or "FF"))
            throw new EdmRefusal(107, "Invalid input-format: use X12 or FF");
        return version == "1.6" ? sender : throw new EdmRefusal(110, "Invalid version: use 1.6");
    }

    private static MimeEntity? Field(Multipart form, string name) =>
        form.FirstOrDefault(part =>
            name.Equals(part.ContentDisposition?.Parameters["name"], StringComparison.OrdinalIgnoreCase)
        );

    private static byte[] Bytes(MimeEntity? entity)
    {
        using var bytes = new MemoryStream();
        (entity as MimePart)?.Content?.DecodeTo(bytes);
        return bytes.ToArray();
    }

    private EdmAnswer Answer(string status)
    {
        var time = Instant
            .FromDateTimeOffset(Time.GetUtcNow())
            .InZone(CentralTime.Zone)
            .ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture);
        var receipt = new EdmReceipt(time, status, us.ServerId, RandomNumberGenerator.GetString("0123456789", 15));
        var (contentType, body) = receipt.Sign(us.Key);
        return new(200, contentType, body);
    }
}

/// <summary>The HTTP response. With status 401, the route adds <c>WWW-Authenticate: Basic</c>.</summary>
public sealed record EdmAnswer(int Status, string ContentType, byte[] Body)
{
    /// <summary>What went wrong on our side, for the log. The partner is told only to send again.</summary>
    public Exception? Fault { get; init; }
}
