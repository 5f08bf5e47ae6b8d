using System.Globalization;
using System.Net.Http.Json;
using System.Net.Security;
using System.Net.Sockets;
using Rep.Operations.Access;
using Rep.Operations.Collections;
using Rep.Silo;
using Rep.Storage;
using Xunit.Abstractions;

namespace Rep.Tests.Storage;

/// <summary>REP_FAULT_SEEDS and REP_CLUSTER_SEEDS say how many seeds to run.</summary>
public class A_book_under_faults(ITestOutputHelper output)
{
    public static TheoryData<int> FaultSeeds => Seeds("REP_FAULT_SEEDS", 2);

    public static TheoryData<int> ClusterSeeds => Seeds("REP_CLUSTER_SEEDS", 1);

    [Theory, MemberData(nameof(FaultSeeds))]
    public async Task ends_the_same_when_commits_fail_before_and_after_they_land(int seed)
    {
        var season = new Season(seed, accounts: 25);
        await using var calm = await TestBook.Start(Season.Opens);
        await using var shaken = await TestBook.Start(Season.Opens);
        var dice = new Random(seed);
        var faults = 0;
        void Fail()
        {
            lock (dice)
            {
                if (dice.NextDouble() < 0.01)
                    throw ++faults % 2 == 0
                        ? new TimeoutException("The answer was lost.")
                        : new IOException("No space is left on the device.");
            }
        }

        shaken.Book.Database.Committing += Fail;
        shaken.Book.Database.Committed += Fail;
        shaken.Book.Database.CommittedUnseen += Fail;
        var exports = await Task.WhenAll(season.Run(calm), season.Run(shaken));

        Assert.Equal(exports[0], exports[1]);
        Assert.True(faults > 0);
        output.WriteLine($"{faults} faults. {await Season.Counts(shaken)}");
    }

    [SkippableTheory, MemberData(nameof(ClusterSeeds))]
    public async Task ends_the_same_on_three_silos_that_are_killed_and_frozen_while_postgres_crashes_and_fills_its_disk(
        int seed
    )
    {
        var season = new Season(seed, accounts: 60);
        await using var calm = await TestBook.Start(Season.Opens);
        await using var postgres = await OwnPostgres.Start();
        await using var book = await TestBook.Start(Season.Opens, Engine.Postgres, server: postgres.Connection);
        using var cluster = new TestCluster(book, postgres);
        var dice = new Random(seed);
        var mishaps = Enum.GetValues<Mishap>();
        var latest = Task.CompletedTask;
        var expected = season.Run(calm);
        await cluster.Start();
        await RefusesAStranger(book);

        dice.Shuffle(mishaps);
        var steps = Enumerable.Range(1, 8).OrderBy(_ => dice.Next()).Zip(mishaps).ToDictionary();
        try
        {
            var exports = await season.Run(book, async step =>
            {
                if (!steps.TryGetValue(step, out var mishap))
                    return;
                await latest;
                latest = Strike(mishap);
            });
            Assert.Equal(await expected, exports);
        }
        finally
        {
            await latest;
        }

        output.WriteLine(await Season.Counts(book));
        await WritesThrough(cluster.PortalUrl, book);

        async Task Strike(Mishap mishap)
        {
            await Task.Delay(dice.Next(400));
            output.WriteLine(await cluster.Suffer(mishap, dice));
        }
    }

    [SkippableFact]
    public async Task answers_its_first_read_and_write_after_its_connections_were_cut()
    {
        await using var book = await TestBook.Start(engine: Engine.Postgres);
        foreach (
            var work in new Func<Task<int>>[]
            {
                () => book.Book.Database.First<int>($"SELECT id FROM book"),
                () => book.Book.Database.Execute($"UPDATE book SET server = NULL"),
            }
        )
        {
            await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => book.Book.Database.Execute($"SELECT pg_sleep(0.1)")));
            Scratch.Administer(
                $"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '{book.Place.Database}'"
            );

            Assert.Equal(1, await work());
        }
    }

    [SkippableFact]
    public async Task starts_again_on_postgres_with_its_reminder()
    {
        await using var book = await TestBook.Start(engine: Engine.Postgres);
        foreach (var day in new[] { "2026-03-07", "2026-03-08" })
        {
            await book.Place.Rep("init", "--sandbox");
            await book.Book.Database.Execute(
                $"UPDATE book SET sandbox_date = {day}, catalogue_version = catalogue_version + 1"
            );
            await using var silo = await StartSilo(book);
            for (
                var tries = 0;
                await book.Book.Database.First<string>($"SELECT finished_day FROM book") != day;
                tries++
            )
                await Task.Delay(tries < 1200 ? 100 : throw new TimeoutException("No reminder ran the night."));
            Assert.True(
                await book.Book.Database.First<int>($"SELECT max(version) FROM orleans_states")
                    >= (day == "2026-03-07" ? 1 : 2)
            );
        }
    }

    [SkippableFact]
    public async Task holds_a_command_until_a_silo_is_back()
    {
        await using var book = await TestBook.Start(engine: Engine.Postgres);
        book.Host.OnlyJoins = true;
        await using (await StartSilo(book))
        {
            await book.Host.Grains();
            await book.Import(Billing.Wires.Setup(), Market.ErcotFiles.Accounts(1));
        }

        var asking = book.Book.Get<CollectionsDesk>().RecordCallConsent(Actor.Operator, new("A1"), isGiven: true);
        await using var next = await StartSilo(book);
        await asking;

        Assert.True((await book.Book.Database.StateOf<Domain.Customers.Customer>("A1")).TakesRecordedCalls);
    }

    private static async Task<BookHost> StartSilo(TestBook book)
    {
        var silo = await BookHost.Open(book.Place.Data, book.Place.Connection);
        var (port, gateway) = BookHost.FreePorts();
        await silo.JoinCluster(new SiloPlace(System.Net.IPAddress.Loopback, port, gateway));
        return silo;
    }

    private static TheoryData<int> Seeds(string variable, int usual) =>
        [
            .. Enumerable.Range(
                1,
                Environment.GetEnvironmentVariable(variable) is { } count
                    ? int.Parse(count, CultureInfo.InvariantCulture)
                    : usual
            ),
        ];

    // The portal has outlived every silo that it first joined.
    private static async Task WritesThrough(string portal, TestBook book)
    {
        using var http = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
        Assert.Equal("Healthy", await http.GetStringAsync($"{portal}/health"));
        Assert.Contains("sign-in", (await http.GetAsync($"{portal}/orleans/")).Headers.Location.ToString());

        http.DefaultRequestHeaders.Authorization = new(
            "Bearer",
            (await book.Place.Rep("key", "add", "shop", "--scope", "payments", "--reach", "house")).Trim()
        );
        http.DefaultRequestHeaders.Add("Idempotency-Key", "one");
        using var answer = await http.PostAsJsonAsync(
            $"{portal}/api/v1/accounts/A0000001/bank-account",
            new { routing = "111000025", number = "12344321" }
        );
        Assert.Contains("4321", await answer.Content.ReadAsStringAsync());
    }

    private static async Task RefusesAStranger(TestBook book)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(
            System.Net.IPAddress.Loopback,
            await book.Book.Database.First<int>($"SELECT proxyport FROM orleans_silos")
        );
        await using var tls = new SslStream(socket.GetStream(), false, (_, certificate, _, _) =>
            certificate?.Subject == "CN=rep"
        );
        await tls.AuthenticateAsClientAsync("rep");

        // TLS 1.3 lets the handshake finish before the server judges the client, so the refusal is the end of the
        // stream.
        var read = await Record.ExceptionAsync(() =>
            tls.ReadExactlyAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromSeconds(30))
        );
        Assert.IsAssignableFrom<IOException>(read);
    }
}
