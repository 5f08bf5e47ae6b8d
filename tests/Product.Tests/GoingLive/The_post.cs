using System.Net;
using System.Net.Sockets;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Tests.Collections;

namespace Rep.Tests.GoingLive;

public class The_post
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task mails_those_who_agreed_and_prints_what_is_refused_or_bounces(Engine engine)
    {
        using var mail = await new Mailpit().Start();
        await using var street = await Unsent(
            mail.Settings,
            engine,
            "A email=a@example.com",
            "GONE email=gone@example.org",
            "PAPER email=paper@example.com paperless="
        );

        await street.Run("deliver");
        Assert.Equal(["a@example.com Your Example Power bill"], await mail.Inbox());
        Assert.Equal(["A email 2026-03-02", "GONE print unsent", "PAPER print unsent"], await Deliveries(street));

        await street.Test.Import(BounceOf(await mail.Latest()));
        await street.Run("deliver");
        await street.Night("2026-03-19");

        Assert.Equal(["A print unsent", "GONE print unsent", "PAPER print unsent"], await Deliveries(street));
        Assert.Equal(["A 180.00", "GONE 180.00", "PAPER 180.00"], await street.Balances());
    }

    [SkippableFact]
    public async Task tries_again_after_a_451_with_an_alert_that_is_mailed_once_the_server_is_back()
    {
        using var mail = await new Mailpit().Start();
        await using var street = await Unsent(
            $"""{mail.Settings}, "alertEmail": "ops@example.com" """,
            Engine.Sqlite,
            "A email=a@example.com",
            "PAPER"
        );
        await mail.Answers451(true);

        Assert.Equal("0 e-mailed, 1 in the print batch", await street.Run("deliver"));
        Assert.Superset(new HashSet<string> { "watch/mail", "alert-mail" }, (await street.Alerts()).ToHashSet());
        Assert.Equal(0, await street.Book.Database.First<long>($"SELECT count(*) FROM alerts WHERE mailed"));

        await mail.Answers451(false);
        await street.Run("deliver");

        Assert.DoesNotContain("watch/mail", await street.Alerts());
        Assert.Equal(["A email 2026-03-02", "PAPER print unsent"], await Deliveries(street));
        Assert.Contains(await mail.Inbox(), message => message.StartsWith("ops@example.com Rep alert"));
    }

    [SkippableTheory, InlineData("down"), InlineData("hangs")]
    public async Task waits_a_day_for_a_server_that_is_away_and_then_prints(string trouble)
    {
        using var mail = await new Mailpit().Start();
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var hanging =
            $""" "smtpHost": "127.0.0.1", "smtpPort": {((IPEndPoint)silent.LocalEndpoint).Port}, "smtpPlainText": true, "smtpTimeoutSeconds": 1 """;
        await using var street = await Unsent(
            trouble == "down" ? mail.Settings : hanging,
            Engine.Sqlite,
            "A email=a@example.com",
            "B email=b@example.com",
            "PAPER"
        );
        mail.Stop();

        Assert.Equal("0 e-mailed, 1 in the print batch", await street.Run("deliver"));
        street.Clock.Set("2026-03-03", 11, 59);
        Assert.Null(await street.Run("deliver"));
        Assert.Contains("watch/mail", await street.Alerts());
        street.Clock.Set("2026-03-03", 12);
        Assert.Equal("0 e-mailed, 2 in the print batch", await street.Run("deliver"));
    }

    [Theory]
    [InlineData("2026-03-02", "2026-03-19", "batch,posted\n{0},2026-03-02\n")]
    [InlineData("2026-03-06", "2026-03-23", "Daily report\n\nFILE;Mail Date\n{0};6 March 2026\n")]
    public async Task puts_off_the_late_fee_by_as_many_days_as_the_printer_says_that_the_bill_was_late(
        string posted,
        string feeOn,
        string reply
    )
    {
        await using var street = await Unsent("", Engine.Sqlite, "A");
        await street.Run("deliver");
        var batch = (await PrintBatches.Unposted(street.Book.Database)).Single().Name;
        await street.Night("2026-03-18");
        await Assert.ThrowsAsync<Refusal>(() =>
            street.Book.Get<PrintBatches>().ConfirmPosted(Actor.Operator, batch, new(2026, 3, 1))
        );

        await street.Test.Import(reply.Replace("{0}", Path.GetFileName(batch)));
        await street.Book.Get<PrintBatches>().ConfirmPosted(Actor.Operator, batch, TestBook.Date(posted));
        await Assert.ThrowsAsync<Refusal>(() =>
            street.Book.Get<PrintBatches>().ConfirmPosted(Actor.Operator, batch, new(2026, 3, 9))
        );

        await street.Night(TestBook.Date(feeOn).PlusDays(-1).Iso());
        Assert.Equal(["A 180.00"], await street.Balances());
        await street.Night(feeOn);
        Assert.Equal(["A 189.00"], await street.Balances());
        Assert.Equal(["2026-03-18"], await street.Rows("bills", "due"));
    }

    [Fact]
    public async Task is_not_set_up_with_two_senders()
    {
        await using var book = await TestBook.Start();

        var report = await book.TryImport("""{"company": {"email": "a@example.com, b@example.com"}}""");

        Assert.Contains("is not one e-mail address", report.Files.Single().Refusals.Single());
    }

    private static async Task<Street> Unsent(string settings, Engine engine, params string[] accounts)
    {
        var clock = new WallClock("2026-03-02");
        var street = new Street(await TestBook.Start("2026-03-02", engine, clock), clock);
        await street.Test.Import([
            Street.Setup(settings),
            .. Street.Accounts(accounts),
            Street.Reads("2026-01-29", "2026-02-28", [.. accounts.Select(a => a.Split(' ')[0])]),
        ]);
        return street;
    }

    private static Task<List<string>> Deliveries(Street street) =>
        street.Book.Database.Query<string>(
            $"SELECT account || ' ' || channel || ' ' || coalesce(sent, 'unsent') FROM deliveries ORDER BY 1"
        );

    private static string BounceOf(string original) =>
        $"""
            From: MAILER-DAEMON@example.com
            Subject: Undelivered
            MIME-Version: 1.0
            Content-Type: multipart/report; report-type=delivery-status; boundary="report"

            --report
            Content-Type: message/delivery-status

            Reporting-MTA: dns; mail.example.com

            Final-Recipient: rfc822; a@example.com
            Action: failed
            Status: 5.1.1

            --report
            Content-Type: text/rfc822-headers

            {original[..original.IndexOf("\r\n\r\n")]}

            --report--

            """;
}
