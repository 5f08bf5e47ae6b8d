using Rep.Simulator.Books;
using Rep.Simulator.Settlement;
using Rep.Simulator.Wholesale;

namespace Rep.Benchmarks;

/// <summary>Settles one day for a book, beside loading that day's intervals into it.</summary>
internal sealed class Settlement : Benchmark
{
    public override string Name => "settlement";

    public override async Task Run(Bench bench)
    {
        var meters = bench.Size(1_000_000);
        var options = new BookOptions(meters, Month.Today);
        var yesterday = Month.Today.PlusDays(-1);
        var setup = new SimulatedBook(options).WriteSetup(bench.Folder());
        var feed = IntervalDay.Write(bench, meters);
        var market = new SimulatedWholesale(options).Write(bench.Folder());
        var statements = new SimulatedSettlement(options, new(yesterday, yesterday)).Write(bench.Folder());
        foreach (var postgres in bench.Engines)
        {
            var place = await bench.NewBook(postgres, Month.Today);
            await place.Rep(["import", .. setup, .. market]);

            // As the night does, for the forecast: it gives each point its traits and its scale factor.
            await place.Rep("run", "forecast");
            var loading = await place.Rep("import", feed);
            await place.Rep(["import", .. statements]);
            var settling = await place.Rep("run", "settle");
            if (!settling.Output.Contains("days worked out: 1; statements that differ: 0", StringComparison.Ordinal))
                throw new InvalidOperationException($"The day should agree: {settling.Output}");

            Bench.Say($"{place.Engine}, loading the day", loading.Rate(meters, "meters"));
            Bench.Say("Adding it up and settling it", settling.Rate(meters, "meters"));
            Bench.Say("Settling, over loading", $"{settling.Seconds / loading.Seconds:N2}");
        }
    }
}
