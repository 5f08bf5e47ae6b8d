using System.Collections.Concurrent;
using Rep.Operations.Access;
using Rep.Operations.Work;
using Rep.Simulator.Payments;
using Rep.Storage.Work;
using Rep.Tests.Billing;

namespace Rep.Tests.Work;

public class An_alert
{
    [SkippableTheory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task is_mailed_and_posted_once_counts_its_repeats_and_clears_with_its_cause(Engine engine)
    {
        var posted = new ConcurrentQueue<string>();
        await using var hook = new LoopbackServer(async call =>
            posted.Enqueue(await new StreamReader(call.Request.InputStream).ReadToEndAsync())
        );
        await using var test = await TestBook.Start(engine: engine);
        var settings =
            $$""" "settings": {"alertEmail": "ops@example.com", "alertWebhook": "{{hook.Address}}", "unbilledAlertDays": 0} """;
        await test.Import(Wires.Setup(more: settings), Crowd.Accounts(1), Crowd.February(1, 1, kwh: 0));
        async Task<Alert> Look()
        {
            await test.Book.Get<BusinessDay>().RunJob(Actor.Operator, "alerts");
            return Assert.Single(await test.Book.Database.Query<Alert>($"SELECT * FROM alerts"));
        }

        await test.Book.Get<Alerts>().Acknowledge(Actor.Operator, (await Look()).Id);
        Assert.True(await Look() is { Repeats: 2, AcknowledgedBy: not null, Cleared: null });
        Assert.Contains("1 meter read is still unbilled", Assert.Single(posted));
        Assert.Contains(
            "ops@example.com",
            File.ReadAllText(Assert.Single(Directory.GetFiles(test.Place.Data, "*.eml", SearchOption.AllDirectories)))
        );

        await test.Solve("zero-usage", "release");
        Assert.NotNull((await Look()).Cleared);
    }

    [Fact]
    public async Task tells_of_a_failed_job_and_a_failed_proof()
    {
        await using var test = await TestBook.Start();
        await test.Import(Wires.Setup(), Crowd.Accounts(1));
        await test.Book.Database.Execute($"UPDATE balances SET deposit = 100");
        await test.Book.Database.Write(
            new JobRun(
                "1",
                "bank",
                await test.Book.Today(),
                true,
                test.Book.Now,
                test.Book.Now,
                Failed: true,
                "The disk is full."
            )
        );

        await test.Book.Get<NightlyProof>().Prove(Actor.Operator);
        await test.Book.Get<BusinessDay>().RunJob(Actor.Operator, "alerts");

        Assert.Collection(
            await test.Book.Database.Query<string>($"SELECT message FROM alerts ORDER BY message"),
            job => Assert.Equal("The job bank failed: The disk is full.", job),
            proof => Assert.Contains("A1 is out by 100 cents", proof),
            proof => Assert.Contains("customer/A1 differs from its row in balances", proof)
        );
    }

    [SkippableFact]
    public async Task has_traces_and_metrics_beside_it_that_name_no_customer()
    {
        var sent = new ConcurrentQueue<(string Path, string Body)>();
        await using var collector = new LoopbackServer(async call =>
            sent.Enqueue(
                (call.Request.Url.AbsolutePath, await new StreamReader(call.Request.InputStream).ReadToEndAsync())
            )
        );
        using var place = new Scratch();
        await Silo.BookHost.Create(place.Data, null, TestBook.Date("2026-03-06"), sandbox: true);

        var ran = await place.Run(
            Needs.Program("env"),
            $"OTEL_EXPORTER_OTLP_ENDPOINT={collector.Address}",
            "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            Scratch.Executable,
            "import",
            place.Write("setup.json", Wires.Setup()),
            place.Write("accounts.csv", Wires.Account())
        );

        Assert.Equal(0, ran.Status);
        Assert.Contains(sent, call => call.Path == "/v1/traces" && call.Body.Contains("import"));
        Assert.Contains(sent, call => call.Path == "/v1/metrics" && call.Body.Contains("rep.work_items.open"));
        Assert.DoesNotContain(sent, call => call.Body.Contains("Pat Sample") || call.Body.Contains(Wires.Point));
    }
}
