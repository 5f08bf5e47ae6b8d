using Rep.Simulator.Books;
using Rep.Simulator.Reconciliation;
using Rep.Simulator.Wholesale;

namespace Rep.Benchmarks;

/// <summary>The forecast and the comparison with ERCOT, on a billed book and on one ten times its size.</summary>
internal sealed class Wholesale : Benchmark
{
    public override string Name => "wholesale";

    public override async Task Run(Bench bench)
    {
        var small = await Measure(bench, bench.Size(100_000));
        var large = await Measure(bench, bench.Size(1_000_000));
        Bench.Say("Forecast's time for ten times the points", $"{large.Forecast / small.Forecast:N1} times");
        Bench.Say("Comparison's time for ten times the points", $"{large.Comparison / small.Comparison:N1} times");
    }

    private static async Task<(double Forecast, double Comparison)> Measure(Bench bench, int points)
    {
        var month = Month.Write(bench, points);
        var options = new BookOptions(points, Month.Today);
        var place = await month.Open(bench, postgres: false);
        var extracts = new SimulatedExtracts(options);
        await place.Rep(["import", .. month.Market]);
        await place.Rep(["import", .. new SimulatedWholesale(options).Write(bench.Folder())]);
        Bench.Say(
            "Importing the extracts",
            (await place.Rep(["import", .. extracts.Write(bench.Folder())])).Rate(points, "points")
        );

        Bench.Say("Every scale factor, and a forecast", (await place.Rep("run", "forecast")).Rate(points, "points"));
        var forecast = await place.Rep("export", "forecast");
        Bench.Say("A 7-day quarter-hour forecast", forecast.Rate(points, "points"));

        var comparison = await place.Rep("run", "reconcile");
        if (!comparison.Output.Contains($" {extracts.Planted.Count()} variances", StringComparison.Ordinal))
            throw new InvalidOperationException(
                $"{extracts.Planted.Count()} differences were planted: {comparison.Output}"
            );
        Bench.Say("A full comparison with ERCOT", comparison.Rate(points, "points"));
        return (forecast.Seconds, comparison.Seconds);
    }
}
