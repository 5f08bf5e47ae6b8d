using System.Diagnostics;

namespace Rep.Benchmarks;

/// <summary>Each kind of large import through a cluster of one silo, and of two.</summary>
internal sealed class Cluster : Benchmark
{
    public override string Name => "cluster";

    public override async Task Run(Bench bench)
    {
        var meters = bench.Size(500_000);
        var feed = IntervalDay.Write(bench, meters);
        var month = Month.Write(bench, bench.Size(100_000));
        var opened = await month.Open(bench, postgres: true);
        foreach (var silos in new[] { 1, 2 })
        {
            await Import(await bench.NewBook(postgres: true, Month.Today), silos, [feed], meters, "meter-days");
            await Import(bench.Copy(opened), silos, month.Market, month.Accounts, "bills");
        }
    }

    private static async Task Import(Place place, int count, string[] paths, int amount, string things)
    {
        var silos = new List<Process>();
        try
        {
            while (silos.Count < count)
                await StartSilo(place, silos);

            var before = silos.ConvertAll(silo => silo.TotalProcessorTime);
            var timed = await place.Rep(["import", .. paths]);
            silos.ForEach(silo => silo.Refresh());
            var shares = silos.Zip(before, (silo, idle) =>
                $"{(silo.TotalProcessorTime - idle).TotalSeconds:N1} s and {silo.PeakWorkingSet64 >> 20} MB"
            );
            Bench.Say($"Silos: {count}", $"{timed.Rate(amount, things)}; each silo {string.Join(", ", shares)}");
        }
        finally
        {
            silos.ForEach(silo => silo.Kill());
        }
    }

    private static async Task StartSilo(Place place, List<Process> silos)
    {
        string[] arguments = ["silo", "--data", place.Data, "--db", place.Connection!];
        silos.Add(Process.Start(new ProcessStartInfo(Bench.Rep, arguments) { RedirectStandardOutput = true })!);
        _ = await silos[^1].StandardOutput.ReadLineAsync()
            ?? throw new InvalidOperationException("The silo did not start.");
    }
}
