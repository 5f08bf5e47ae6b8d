using System.Diagnostics;
using Rep.Simulator.Books;
using Rep.Simulator.Customers;

namespace Rep.Benchmarks;

/// <summary>A book served by the real <c>rep</c>, and a client with a key that has no rate limit to speak of.</summary>
internal sealed class Served(Process server, HttpClient client) : IAsyncDisposable
{
    public static async Task<Served> Start(Place place)
    {
        var key = (
            await place.Rep(
                "key",
                "add",
                "benchmark",
                "--scope",
                "locations,billing",
                "--reach",
                "house",
                "--per-minute",
                "100000000"
            )
        ).Output.Trim();
        var start = new ProcessStartInfo(Bench.Rep, ["serve", "--urls", "http://127.0.0.1:0", "--data", place.Data])
        {
            RedirectStandardOutput = true,
            Environment = { ["REP_DB"] = place.Connection },
        };
        var server = Process.Start(start)!;
        var address = (
            await server.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("rep serve ended.")
        ).Split(' ')[^1];
        return new(
            server,
            new HttpClient(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = new Uri(address),
                DefaultRequestHeaders = { Authorization = new("Bearer", key) },
            }
        );
    }

    /// <summary>The answer must hold the text.</summary>
    public async Task Get(string path, string expected)
    {
        if (await client.GetStringAsync(path) is var answer && !answer.Contains(expected, StringComparison.Ordinal))
            throw new InvalidOperationException($"{path} did not answer with {expected}: {answer}");
    }

    public async ValueTask DisposeAsync()
    {
        client.Dispose();
        server.Kill();
        await server.WaitForExitAsync();
        server.Dispose();
    }
}

/// <summary>Loads an extract the size of ERCOT's, and looks addresses up over HTTP as people type them.</summary>
internal sealed class Addresses : Benchmark
{
    private const int LookUps = 2000;

    public override string Name => "addresses";

    public override async Task Run(Bench bench)
    {
        var count = bench.Size(8_000_000);
        var premises = new SimulatedPremises(new BookOptions(1, Month.Today));
        var extract = premises.Write(bench.Folder(), Enumerable.Range(1, count));
        foreach (var postgres in new[] { false, true })
        {
            var place = await bench.NewBook(postgres, Month.Today);
            Bench.Say(
                $"{place.Engine}, loading {count:N0} ESI IDs",
                (await place.Rep("import", extract)).Rate(count, "rows")
            );
            await using var served = await Served.Start(place);
            var chance = new Random(1);
            var wanted = Enumerable.Range(0, LookUps).Select(_ => premises.At(chance.Next(count) + 1)).ToList();
            Bench.Say(
                $"{place.Engine}, a look-up",
                await Times(
                    wanted.Select(
                        (premise, i) =>
                            (Func<Task>)(
                                () =>
                                    served.Get(
                                        $"/api/v1/locations?limit=200&address={Uri.EscapeDataString(Typed(premise, i))}",
                                        premise.EsiId
                                    )
                            )
                    )
                )
            );
            Bench.Say(
                $"{place.Engine}, the health endpoint",
                await Times(wanted.Select(_ => (Func<Task>)(() => served.Get("/health", "Healthy"))))
            );
        }
    }

    // Half give no town or ZIP code, and so search the whole state.
    private static string Typed(SimulatedPremise premise, int i) =>
        $"{premise.Street.Replace(" Ln", " Lane").Replace(" Dr", " Drive").Replace(" St", " St.")} {premise.Unit.Replace("Apt ", "#")}{(i % 2 == 0 ? $", {premise.Town.Name}, TX {premise.Zip}" : "")}";

    private static async Task<string> Times(IEnumerable<Func<Task>> requests)
    {
        var times = new List<double>();
        foreach (var request in requests)
        {
            var watch = Stopwatch.StartNew();
            await request();
            times.Add(watch.Elapsed.TotalMilliseconds);
        }

        times.Sort();
        return $"median {times[times.Count / 2]:N1} ms, 95th percentile {times[times.Count * 95 / 100]:N1} ms, slowest {times[^1]:N0} ms";
    }
}

/// <summary>
/// Balances of random accounts beside the health endpoint, from one server, in alternating rounds after one to warm up.
/// </summary>
internal sealed class Balances : Benchmark
{
    private const int Clients = 16;
    private const int Rounds = 3;

    private static readonly TimeSpan Round = TimeSpan.FromSeconds(4);

    public override string Name => "balances";

    public override async Task Run(Bench bench)
    {
        var month = Month.Write(bench, bench.Size(100_000));
        foreach (var postgres in new[] { false, true })
        {
            var place = await month.Open(bench, postgres);
            await month.Bill(place);

            // A server would start by drawing every waiting bill, and share the processors with that.
            await using (var database = Storage.Database.At(place.Data, place.Connection))
                await database.Execute($"UPDATE deliveries SET sent = date");
            await using var served = await Served.Start(place);
            var rounds = new List<(double Health, double Balance)>();
            for (var round = 0; round <= Rounds; round++)
            {
                rounds.Add(
                    (
                        await Rate(() => served.Get("/health", "Healthy")),
                        await Rate(() =>
                            served.Get(
                                $"/api/v1/accounts/A{Random.Shared.Next(month.Accounts) + 1:0000000}/balance",
                                "\"balance\""
                            )
                        )
                    )
                );
            }

            var health = rounds.Skip(1).Average(r => r.Health);
            var balance = rounds.Skip(1).Average(r => r.Balance);
            Bench.Say($"{place.Engine}, the health endpoint", $"{health:N0} requests a second");
            Bench.Say(
                $"{place.Engine}, reading a balance",
                $"{balance:N0} requests a second, {balance / health:P0} of that"
            );
        }
    }

    private static async Task<double> Rate(Func<Task> request)
    {
        var watch = Stopwatch.StartNew();
        var count = 0;
        await Task.WhenAll(
            Enumerable
                .Range(0, Clients)
                .Select(async _ =>
                {
                    for (; watch.Elapsed < Round; Interlocked.Increment(ref count))
                        await request();
                })
        );
        return count / watch.Elapsed.TotalSeconds;
    }
}
