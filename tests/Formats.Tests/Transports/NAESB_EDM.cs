using System.Text;
using Rep.Outside.Market;
using Rep.Outside.Market.Edm;
using Rep.Simulator.Payments;

namespace Rep.Formats.Tests.Transports;

public class NAESB_EDM(GnuPg gpg) : IClassFixture<GnuPg>
{
    private const string Us = "1234567890000",
        Them = "987654321";

    private static readonly byte[] X12 = Encoding.ASCII.GetBytes(
        string.Concat(Enumerable.Range(0, 300).Select(i => $"ISA*{i * 7919}~\nIEA~\r\n"))
    );
    private static readonly EdmLogin Login = new("wires", "sésame");

    private readonly List<(string Name, byte[] Content)> stored = [];

    private EdmPartner OurMailbox => new(Us, gpg.Public("us"));

    [SkippableFact]
    public async Task carries_a_file_over_HTTP_and_brings_back_a_signed_receipt()
    {
        await using var server = Serve(Mailbox(), Store);
        using var transport = Transport(server, Login);

        var receipt = await transport.Post("usage.x12", X12);

        Assert.Equal(("ok", "edi.example.com", 14), (receipt.Status, receipt.ServerId, receipt.Time.Length));
        Assert.Equal("usage.x12", stored.Single().Name);
        Assert.Equal(X12, stored.Single().Content);
    }

    [SkippableFact]
    public async Task does_not_count_HTTP_200_as_delivered()
    {
        await using var full = Serve(Mailbox(), (_, _) => throw new IOException("disk full"));
        await using var mute = new LoopbackServer(context => context.Request.InputStream.CopyToAsync(Stream.Null));
        await using var stranger = Serve(
            new EdmMailbox(new(Us, "x", gpg.Secret("stranger")), [(new(Them, gpg.Public("them")), Login)]),
            Store
        );

        Assert.Contains("EEDM999", await Failure(full, Login));
        Assert.Contains("without a signed receipt", await Failure(mute, Login));
        Assert.Contains("not signed by their key", await Failure(stranger, Login));
        Assert.Contains("HTTP 401", await Failure(full, Login with { Password = "wrong" }));
    }

    [
        SkippableTheory,
        InlineData("--armor"),
        InlineData("--no-armor"),
        InlineData("--compress-algo=bzip2"),
        InlineData("--compress-algo=none")
    ]
    public async Task takes_what_GnuPG_seals_with_the_fields_in_any_order(string option)
    {
        Assert.Equal("ok", await Status(Sealed("them", "us", option)));
        Assert.Equal(X12, stored.Single().Content);
        Assert.Equal("a_b.x12", stored.Single().Name);
    }

    [SkippableTheory, InlineData("us", "them"), InlineData("them", "us")]
    public void seals_and_signs_what_GnuPG_can_check(string from, string to)
    {
        var message = Pgp.Seal("a.x12", X12, gpg.Secret(from), gpg.Public(to), DateTimeOffset.UtcNow);

        Assert.Equal(X12, gpg.Process(message, "--decrypt"));
        Assert.Matches($"GOODSIG .* {from}@", gpg.Verify(X12, Pgp.Sign(X12, gpg.Secret(from))));
    }

    [SkippableFact]
    public void reads_a_receipt_that_GnuPG_signed_and_not_one_changed_since()
    {
        const string report =
            "Content-Type: text/plain\r\n\r\ntime-c=20250205093012*\r\nrequest-status=EEDM604: bad*\r\nserver-id=s*\r\ntrans-id=1*\r\n";
        var signature = Encoding.ASCII.GetString(
            gpg.Process(Encoding.ASCII.GetBytes(report), "-u", gpg.Key("us"), "--armor", "--textmode", "--detach-sign")
        );
        var body =
            $"request-status=ok*\r\n--b\r\n{report}\r\n--b\r\nContent-Type: application/pgp-signature\r\n\r\n{signature}\r\n--b--\r\n";
        EdmReceipt Read(string text) =>
            EdmReceipt.Read(
                "multipart/signed; protocol=\"application/pgp-signature\"; boundary=b",
                Encoding.ASCII.GetBytes(text),
                OurMailbox
            );

        Assert.Equal(new("20250205093012", "EEDM604: bad", "s", "1"), Read(body));
        Assert.Throws<TransportFailure>(() => Read(body.Replace("EEDM604: bad", "ok")));
    }

    [SkippableTheory]
    [
        InlineData("from", "", 100),
        InlineData("to", "", 101),
        InlineData("input-format", "", 102),
        InlineData("version", "", 111)
    ]
    [
        InlineData("from", "555", 701),
        InlineData("to", "555", 106),
        InlineData("input-format", "XML", 107),
        InlineData("version", "9", 110)
    ]
    public async Task refuses_a_wrong_field_with_its_code(string field, string value, int code)
    {
        Assert.StartsWith($"EEDM{code}:", await Status(Sealed("them", "us"), (field, value)));
        Assert.Empty(stored);
    }

    [SkippableFact]
    public async Task refuses_a_wrong_file_with_its_code()
    {
        var good = Sealed("them", "us", "--compress-algo=none");
        var damaged = good.ToArray();
        damaged[^900] ^= 1;

        Assert.StartsWith("EEDM103", await Status(null));
        Assert.StartsWith("EEDM602", await Status(X12));
        Assert.StartsWith("EEDM601", await Status(Sealed("them", "stranger")));
        Assert.StartsWith("EEDM604", await Status(Sealed("stranger", "us")));
        Assert.StartsWith("EEDM604", await Status(gpg.Process(X12, "-r", gpg.Key("us"), "--encrypt")));
        Assert.StartsWith("EEDM603", await Status(good[..^900]));
        Assert.StartsWith("EEDM699", await Status(damaged));
        Assert.Contains(
            "limit",
            await Status(
                gpg.Process(new byte[200_000], "-u", gpg.Key("them"), "-r", gpg.Key("us"), "--sign", "--encrypt")
            )
        );
        Assert.Contains("limit", await Status(new byte[200_000]));
        Assert.Empty(stored);
    }

    [SkippableFact]
    public void sends_nothing_to_an_expired_key() =>
        Assert.Contains(
            "expired",
            Assert
                .Throws<TransportFailure>(() =>
                    Pgp.Seal("a", X12, gpg.Secret("them"), gpg.Public("stranger"), DateTimeOffset.UtcNow.AddYears(2))
                )
                .Message
        );

    [Fact]
    public void says_so_when_a_key_is_not_one()
    {
        Assert.Contains(
            "not a PGP public key",
            Assert.Throws<ArgumentException>(() => new PartnerKey("ssh-ed25519 AAAA")).Message
        );
        Assert.Contains("Our PGP key", Assert.Throws<ArgumentException>(() => new OwnKey("")).Message);
    }

    private EdmMailbox Mailbox() =>
        new(new(Us, "edi.example.com", gpg.Secret("us")), [(new(Them, gpg.Public("them")), Login)])
        {
            MaxBytes = 100_000,
        };

    private EdmTransport Transport(LoopbackServer server, EdmLogin login) =>
        new(new(Them, "wires.example.com", gpg.Secret("them")), OurMailbox, server.Address, login);

    private byte[] Sealed(string from, string to, string option = "--no-armor") =>
        gpg.Process(X12, option, "-u", gpg.Key(from), "-r", gpg.Key(to), "--sign", "--encrypt");

    private async Task<string> Failure(LoopbackServer server, EdmLogin login)
    {
        using var transport = Transport(server, login);
        return (await Assert.ThrowsAsync<TransportFailure>(() => transport.Send("a.x12", X12))).Message;
    }

    private async Task<string> Status(byte[] file, (string Field, string Value) change = default)
    {
        using var form = new MultipartFormDataContent();
        if (file is not null)
            form.Add(new ByteArrayContent(file), "input-data", "../a b.x12");
        foreach (
            var (field, value) in new[] { ("version", "1.6"), ("input-format", "X12"), ("to", Us), ("from", Them) }
        )
            form.Add(new StringContent(field == change.Field ? change.Value : value), field);

        var answer = await Mailbox()
            .Accept(
                $"Basic {Login.Encoded()}",
                form.Headers.ContentType.ToString(),
                await form.ReadAsStreamAsync(),
                Store
            );
        return EdmReceipt.Read(answer.ContentType, answer.Body, OurMailbox).Status;
    }

    private async Task Store(string name, Stream content)
    {
        using var bytes = new MemoryStream();
        await content.CopyToAsync(bytes);
        stored.Add((name, bytes.ToArray()));
    }

    private static LoopbackServer Serve(EdmMailbox mailbox, StoreFile store) =>
        new(async context =>
        {
            var answer = await mailbox.Accept(
                context.Request.Headers["Authorization"],
                context.Request.ContentType,
                context.Request.InputStream,
                store
            );
            (context.Response.StatusCode, context.Response.ContentType) = (answer.Status, answer.ContentType);
            await context.Response.OutputStream.WriteAsync(answer.Body);
        });
}
