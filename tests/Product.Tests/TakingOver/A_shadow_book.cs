using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Rep.Domain.Market;
using Rep.Formats.Tests.Mail;
using Rep.Operations.Access;
using Rep.Operations.Commissions;
using Rep.Operations.Integrators;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Simulator.Payments;
using Rep.Storage.Integrators;
using Rep.Tests.Billing;
using static Rep.Tests.TakingOver.Moving;

namespace Rep.Tests.TakingOver;

public class A_shadow_book
{
    private static readonly string[] Outboxes = ["outbound", "mail", "print", "bank", "collection-agency"];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task sends_nothing_before_or_after_going_live_of_what_it_queued(Engine engine)
    {
        var requests = new ConcurrentQueue<string>();
        await using var web = new LoopbackServer(async call =>
        {
            using var body = new StreamReader(call.Request.InputStream);
            requests.Enqueue(
                $"{call.Request.HttpMethod} {call.Request.Url.AbsolutePath} {await body.ReadToEndAsync()}"
            );
            call.Response.StatusCode = call.Request.Url.AbsolutePath is "/events" or "/alerts" ? 200 : 503;
        });
        using var smtp = new SmtpStandIn();
        using var sftp = new TcpListener(IPAddress.Loopback, 0);
        sftp.Start();
        await using var book = await TestBook.Start(engine: engine, shadow: true);
        await book.Import(
            Wires.Setup(
                more: $$$"""
                "commissions": {"referralFee": 10}, "tdspBanks": [{"tdsp": "{{{Wires.Tdsp}}}", "routing": "231380104", "account": "12345678"}],
                "partners": [
                  {"duns": "183529049", "edm": {"url": "{{{web.Address}}}edm", "user": "us", "publicKey": "none"}},
                  {"duns": "957877905", "sftp": {"host": "127.0.0.1", "port": {{{(
                    (IPEndPoint)sftp.LocalEndpoint
                ).Port}}}, "user": "us", "hostKey": "SHA256:x", "inbound": "in", "outbound": "out"}}],
                "settings": {
                  "smtpHost": "127.0.0.1", "smtpPort": {{{smtp.Server.Port}}}, "smtpPlainText": true, "stripeStandIn": "{{{web.Address}}}", "alertEmail": "ops@example.com",
                  "alertWebhook": "{{{web.Address}}}alerts", "bankRouting": "231380104", "achCompanyId": "123456789", "remitNightly": true}
                """
            ),
            "agent,name\nAG1,Sam Seller\n",
            Accounts(
                "email,agent,status,end,balance,paperless",
                "A,a@example.com,AG1,,,,yes",
                "B,,,,,,",
                "C,c@example.com,,,,,yes",
                "D,,,disconnected,,0,",
                "E,,,closed,2026-02-01,90,",
                "F,,,,,,"
            ),
            "account,autopay,routing,bankAccount,stripeCustomer,stripeMethod\nA,yes,231380104,55512345,,\nC,yes,,,cus_1,pm_1\n"
        );
        await book.Book.Get<ApiKeys>().Add(Actor.Operator, "sales", Enum.GetValues<Scope>(), Reach.House);
        await book.Book.Get<Webhooks>().Set(Actor.Operator, "sales", $"{web.Address}events");
        await book.Book.Get<AgentPay>().Choose(Actor.Operator, "AG1", null, "231380104", "99912345", savings: false);
        await book.Import([
            .. "ABC".Select(c => Wires.Read($"U{c}", "2026-02-02", "2026-03-04", 1000, Point(c - 'A' + 1))),
            "account,date,amount,reference\nA,2026-03-06,200,1\n",
        ]);
        await book.Book.Get<Cashier>().Refund(Actor.Operator, new("A"), Money.Round(60));
        await book
            .Book.Get<Ordering>()
            .Place(
                Actor.Operator,
                new OrderForm(OrderKind.MoveOut, "F", Point(6), TestBook.Date("2026-04-20")),
                "move-out"
            );
        await book.Book.Database.Write(
            OutboundRow.Of(
                "957877905",
                "997",
                "1",
                new OutgoingX12("997", "AK1*PT*1~\nAK9*A*1*1*1~\n"),
                TestBook.Date("2026-03-06")
            )
        );
        await book.Book.Get<Alerts>().Raise("test", "Something happened.");
        await book.Advance("2026-04-15");
        await RunEveryJob(book);

        Assert.Equal(
            ["disconnect B", "autopay C", "disconnect C", "write-off E"],
            (await book.Rows("withheld", "kind", "account")).OrderBy(row => row[^1]).ThenBy(row => row)
        );
        Assert.Superset(
            new HashSet<string> { "997", "814_24", "650_01", "820_02" },
            (await book.Book.Database.Query<string>($"SELECT kind FROM outbound WHERE standing = 'queued'")).ToHashSet()
        );
        Assert.Superset(
            new HashSet<string> { "refund", "remittance", "payout" },
            (await book.Book.Database.Query<string>($"SELECT purpose FROM bank_entries")).ToHashSet()
        );
        Assert.Empty(await book.Rows("collection-agency", "account"));
        await Assert.ThrowsAsync<Refusal>(() =>
            book.Book.Get<Wallets>().Pay(Actor.Operator, new("A"), Money.Round(5), "pay")
        );
        await Assert.ThrowsAsync<Refusal>(async () =>
            await book
                .Book.Get<BankFiles>()
                .Download(Actor.Operator, await book.Book.Database.First<string>($"SELECT name FROM bank_files"))
        );
        Assert.Empty(requests.Concat(smtp.Commands).Concat(book.FilesIn(Outboxes)));
        Assert.False(sftp.Pending());

        // A bill that is issued at the last moment is still the old system's to send.
        await book.Import(Wires.Read("UA2", "2026-03-04", "2026-04-03", 10, Point(1)));
        sftp.Stop();
        var highest = Assert.NotNull((await book.GoLive()).HighestControl);
        await RunEveryJob(book, but: "due-work");

        // Only the reconnect that is still owed goes, as a new order.
        Assert.Empty(
            requests
                .Where(request =>
                    !request.StartsWith("GET /v1/", StringComparison.Ordinal) && !request.Contains("/alerts")
                )
                .Concat(smtp.Messages.Where(mail => !mail.Contains("Rep alert")))
        );
        Assert.DoesNotContain(requests.Concat(smtp.Messages), sent => sent.Contains("Something happened"));
        var sent = File.ReadAllText(Assert.Single(book.FilesIn(Outboxes)));
        Assert.Equal(["650"], Regex.Matches(sent, @"ST\*(\d+)").Select(match => match.Groups[1].Value));
        Assert.Contains($"*{highest + MoveControlNumbers.Gap:000000000}*", sent);
        Assert.Equal(
            ["cancelled", "sent"],
            (await book.Rows("orders", "status", "kind"))
                .Where(row => row.EndsWith("reconnect", StringComparison.Ordinal))
                .Select(row => row.Split(' ')[0])
                .Order()
        );
        Assert.Equal(
            1,
            await book.Book.Database.First<int>($"SELECT count(*) FROM outbound WHERE standing <> 'withdrawn'")
        );
        Assert.DoesNotContain("queued", await book.Rows("calls", "status"));

        // The notices of the shadow support nothing: each is sent for real, and its ten days run again.
        await book.Advance("2026-04-24");
        Assert.Equal(
            ["B noticed 2026-04-16", "C noticed 2026-04-16"],
            await book.Rows("treatments", "account", "step", "since")
        );
        Assert.Single(smtp.Messages, mail => mail.Contains("<c@example.com>"));
        Assert.Equal(["E"], await book.Rows("collection-agency", "account"));
        await book.Advance("2026-04-27");
        Assert.Equal(
            ["disconnect B 2026-04-27", "disconnect C 2026-04-27"],
            (await book.Rows("orders", "kind", "account", "date")).Where(row => row.StartsWith('d')).Order()
        );
        await book.Import("account,date,amount,reference\nB,2026-04-27,5,2\n");
        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "webhooks");
        Assert.Contains("payment.settled", Assert.Single(requests, request => request.Contains("/events")));
        await book.Verify();
    }

    [Fact]
    public void has_its_gate_in_every_file_that_can_reach_outside()
    {
        var reaches = new Regex(
            @"new (Mailer|SmtpServer|\w+Transport|EdmMailbox|StripeSettings|TwilioCalls|WebhookPost|HttpClient)\(|Web\.ClientFor|CreditBureau\.|WholeFile\.Write|REP_STRIPE_KEY"""
        );
        var senders = Directory
            .GetFiles(Path.Combine(Needs.Repository, "src", "Operations"), "*.cs", SearchOption.AllDirectories)
            .Where(path => reaches.IsMatch(File.ReadAllText(path)))
            .ToArray();

        Assert.InRange(senders.Length, 9, 99);
        Assert.DoesNotContain(senders, path =>
            !Regex.IsMatch(File.ReadAllText(path), @"IsShadow|ThrowIfShadow|Sends => true")
        );
    }

    [Fact]
    public async Task goes_live_only_on_its_own_totals_and_counts_on_from_the_old_system()
    {
        await using var book = await TestBook.Start(shadow: true);
        await book.Import(
            Wires.Setup(),
            Accounts("deposit", "A,150", "B,"),
            "account,date,due,unpaid\nA,2026-02-10,2026-02-26,70\nB,2026-01-20,2026-02-05,30.50\n"
        );

        var refused = await book.GoLive("Accounts,Current,Over 30,Over 60,Over 90,Deposits\n3,70,30.25,0,0,150\n");

        Assert.Null(refused.HighestControl);
        Assert.Equal(
            [
                "DIFFERS   accounts: 3 there, 2 here, so ours is 1 less",
                "DIFFERS   over30: $30.25 there, $30.50 here, so ours is $0.25 more",
            ],
            refused.Totals.Where(total => total.Differs).Select(total => $"{total}")
        );
        Assert.True((await book.Book.Catalogue()).IsShadow);
        await Assert.ThrowsAsync<Formats.Tables.InputFault>(() => book.GoLive("total,amount\naccounts,2\n"));

        await book.GoLive(
            "total;amount\naccounts;2\n0-30;70,00\n31-60;30,50\n61-90;0\nover90;0\ndeposits;150\ncontrol number;4200000\n"
        );

        Assert.False((await book.Book.Catalogue()).IsShadow);
        Assert.Equal([4_210_000], await book.Book.Database.Query<long>($"SELECT DISTINCT next_control FROM partners"));
        await Assert.ThrowsAsync<Refusal>(() => book.GoLive());
    }

    private static async Task RunEveryJob(TestBook book, string but = null)
    {
        foreach (var job in book.Book.Get<Jobs>().All().Where(job => job.Name != "reconcile" && job.Name != but))
        {
            // Stripe answers 503 here, once it is asked at all.
            var failure = await Record.ExceptionAsync(async () =>
                await book.Book.Get<BusinessDay>().Run(job, await book.Book.Today(), nightly: false, default)
            );
            Assert.True(failure is null || (job is CardJob && !(await book.Book.Catalogue()).IsShadow), $"{failure}");
        }
    }
}
