using System.Text;
using Rep.Formats.Tests.Transports;
using Rep.Operations.Market;
using Rep.Outside.Market;
using Rep.Outside.Market.Edm;
using Rep.Portal;
using Rep.Simulator.Payments;
using static Rep.Tests.Market.ErcotFiles;

namespace Rep.Tests.Market;

public class The_market_transports
{
    [Fact]
    public async Task take_only_market_files_from_a_watched_folder()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Accounts(1));
        var inbound = Directory.CreateDirectory(Path.Combine(book.Place.Data, "inbound", Duns)).FullName;
        await File.WriteAllTextAsync(
            Path.Combine(inbound, "loss.x12"),
            Registration("06", 1, "7*002", "THEIRS", "DTM*151*20260312~")
        );
        await File.WriteAllTextAsync(
            Path.Combine(inbound, "payments.csv"),
            "account,date,amount,reference\nA1,2026-03-06,500,P1\n"
        );

        Assert.Equal(2, await book.Book.Get<MarketCollector>().Run(remoteToo: true, default));

        Assert.Equal(["1 PM"], await book.ByPoint("services", "status"));
        Assert.Equal(["file-refused", "1 dropped"], await book.ByPoint("work-items", "code"));
        Assert.Empty(await book.Rows("payments", "reference"));
        Assert.Empty(Directory.GetFiles(inbound));
    }

    [SkippableFact]
    public async Task carry_a_notice_in_and_its_997_out_by_NAESB_EDM()
    {
        using var gpg = new GnuPg();
        await using var book = await TestBook.Start();
        var ercot = new EdmIdentity(Duns, "ercot", gpg.Secret("them"));
        var us = new EdmPartner("1234567890000", gpg.Public("us"));
        var received = new List<string>();
        var mailbox = new EdmMailbox(ercot, [(us, new EdmLogin("retailer", "out"))]);
        await using var theirs = new LoopbackServer(async context =>
        {
            var answer = await mailbox.Accept(
                context.Request.Headers["Authorization"],
                context.Request.ContentType,
                context.Request.InputStream,
                async (_, file) => received.Add(await new StreamReader(file).ReadToEndAsync())
            );
            (context.Response.StatusCode, context.Response.ContentType) = (answer.Status, answer.ContentType);
            await context.Response.OutputStream.WriteAsync(answer.Body);
        });
        Environment.SetEnvironmentVariable(
            "REP_EDM_KEY_FILE",
            book.Place.Write("key.asc", gpg.Armoured("us", secret: true))
        );
        Environment.SetEnvironmentVariable($"REP_EDM_PASSWORD_{Duns}", "out");
        Environment.SetEnvironmentVariable($"REP_EDM_INBOUND_PASSWORD_{Duns}", "in");
        var link = StoredJson.Write(
            new
            {
                url = theirs.Address,
                user = "retailer",
                publicKey = gpg.Armoured("them"),
            }
        );
        await book.Import(Setup(more: $$""" "partners": [{"duns": "{{Duns}}", "edm": {{link}} }] """), Accounts(1));
        await using var portal = await PortalHost.Start(book.Book, "http://127.0.0.1:0");
        var loss = Encoding.ASCII.GetBytes(Registration("06", 1, "7*002", "THEIRS", "DTM*151*20260312~"));
        using EdmTransport wrong = new(ercot, us, new Uri($"{portal.Urls.First()}/edm"), new(Duns, "out")),
            right = new(ercot, us, new Uri($"{portal.Urls.First()}/edm"), new(Duns, "in"));

        Assert.Contains(
            "HTTP 401",
            (await Assert.ThrowsAsync<TransportFailure>(() => wrong.Send("loss.x12", loss))).Message
        );
        Assert.Equal(["1 E"], await book.ByPoint("services", "status"));
        Assert.Equal("ok", (await right.Post("loss.x12", loss)).Status);
        Assert.Equal("ok", (await right.Post("loss.x12", loss)).Status);

        Assert.Equal(["1 PM"], await book.ByPoint("services", "status"));
        Assert.Contains("AK9*A*1*1*1", received.Single());
        await portal.StopAsync();
    }
}
