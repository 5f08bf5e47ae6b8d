using System.Runtime.CompilerServices;
using System.Text;
using MimeKit;
using Rep.Outside.Mail;

namespace Rep.Formats.Tests.Mail;

public sealed class An_email : IDisposable
{
    private static readonly Email Bill = new(
        "bill A/7",
        new("José Muñoz", "jose@example.com"),
        "Su factura está lista",
        "Hola\n.\nAdiós",
        Instant.FromUtc(2026, 2, 6, 15, 0)
    )
    {
        Attachments = [new("bill.pdf", [0, 13, 10, 46, 255])],
    };

    private readonly Workbench bench = new();
    private readonly SmtpStandIn smtp = new();

    public void Dispose()
    {
        smtp.Dispose();
        bench.Dispose();
    }

    [Fact]
    public void is_not_kept_in_memory_by_its_sender()
    {
        var sender = new MailboxAddress("Example Power", "care@example.com");

        var message = Composed(sender);
        GC.Collect();

        Assert.False(message.IsAlive);
        GC.KeepAlive(sender);
    }

    [Fact]
    public async Task arrives_whole_and_with_the_same_id_when_sent_again()
    {
        await using var mailer = MailerFor(smtp.Server);
        foreach (var email in new[] { Bill, Bill, Bill with { Key = "bill A-7" } })
            Assert.Equal(MailOutcome.Sent, (await mailer.Send(email)).Outcome);

        var got = smtp.Messages.Select(Parse).ToList();
        using var attached = new MemoryStream();
        ((MimePart)got[0].Attachments.Single()).Content.DecodeTo(attached);
        Assert.Equal(Bill.Attachments[0].Content, attached.ToArray());
        Assert.Equal(
            ("José Muñoz", Bill.Subject, Bill.Text),
            (got[0].To[0].Name, got[0].Subject, got[0].TextBody.ReplaceLineEndings("\n").Trim())
        );
        Assert.Equal(got[0].MessageId, got[1].MessageId);
        Assert.NotEqual(got[0].MessageId, got[2].MessageId);
        Assert.Single(smtp.Commands, command => command.StartsWith("EHLO", StringComparison.Ordinal));
    }

    [Fact]
    public async Task with_no_server_is_one_file_however_often_it_is_sent()
    {
        await using var mailer = MailerFor(null);
        await mailer.Send(Bill with { Key = "../bill" });
        await mailer.Send(Bill with { Key = "../bill" });

        var file = Assert.Single(Directory.GetFiles(bench["mail"]));
        Assert.EndsWith(".eml", file);
        Assert.Equal(Bill.Subject, Parse(File.ReadAllText(file)).Subject);
    }

    [Fact]
    public async Task keeps_nothing_of_the_longer_draft_that_a_killed_round_left()
    {
        Directory.CreateDirectory(bench["mail"]);
        File.WriteAllText(Path.Combine(bench["mail"], $".{Bill.Id}.part"), new string('#', 100_000));
        await using var mailer = MailerFor(null);

        await mailer.Send(Bill);

        Assert.DoesNotContain("###", File.ReadAllText(Assert.Single(Directory.GetFiles(bench["mail"]))));
    }

    [Fact]
    public async Task gains_no_header_from_a_name_subject_or_key()
    {
        const string text = "x\r\nBcc: other@example.com\r\n\r\ny";
        await using var mailer = MailerFor(smtp.Server);

        await mailer.Send(
            Bill with
            {
                Key = text,
                Subject = text,
                To = new(text, "jose@example.com"),
                Attachments = [new(text, [1])],
            }
        );

        Assert.Equal(
            "RCPT TO:<jose@example.com>",
            Assert.Single(smtp.Commands, command => command.StartsWith("RCPT", StringComparison.Ordinal))
        );
        Assert.DoesNotMatch("(?m)^Bcc", smtp.Messages.Single());
        Assert.Equal("x Bcc: other@example.com  y", Parse(smtp.Messages.Single()).Subject);
    }

    [Theory]
    [InlineData("nobody@example.com", "Refused")]
    [InlineData("busy@example.com", "Deferred")]
    [InlineData("a@example.com\r\nBcc: b@example.com", "Refused")]
    [InlineData("a@example.com, b@example.com", "Refused")]
    [InlineData("josé@example.com", "Refused")]
    [InlineData("none", "Refused")]
    [InlineData("", "Refused")]
    public async Task that_cannot_go_says_whether_to_try_again_and_holds_up_no_other(string address, string outcome)
    {
        await using var mailer = MailerFor(smtp.Server);

        Assert.Equal(outcome, (await mailer.Send(Bill with { To = new("Pat", address) })).Outcome.ToString());
        Assert.Equal(MailOutcome.Sent, (await mailer.Send(Bill)).Outcome);
        Assert.Single(smtp.Messages);
    }

    [Fact]
    public async Task goes_after_the_server_has_hung_up()
    {
        using var impatient = new SmtpStandIn { HangsUpAfterEachMessage = true };
        await using var mailer = MailerFor(impatient.Server);

        await mailer.Send(Bill);
        await mailer.Send(Bill with { Key = "next" });

        Assert.Equal(2, impatient.Messages.Count);
    }

    [Fact]
    public async Task and_the_password_stay_here_when_the_server_offers_no_TLS()
    {
        await using var mailer = MailerFor(smtp.Server with { PlainText = false, User = "rep", Password = "secret" });

        var result = await mailer.Send(Bill);

        Assert.Equal(MailOutcome.TryLater, result.Outcome);
        Assert.Contains("STARTTLS", result.Detail);
        Assert.All(smtp.Commands, command => Assert.StartsWith("EHLO", command));
    }

    private static MimeMessage Parse(string text) => MimeMessage.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private Mailer MailerFor(SmtpServer server) =>
        new(new(new("Example Energy", "care@example.com"), bench["mail"], server));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Composed(MailboxAddress sender) => new(Bill.Compose(sender, Bill.To.Mailbox()));
}
