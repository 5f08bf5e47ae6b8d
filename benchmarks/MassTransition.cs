using Rep.Simulator.Books;
using Rep.Simulator.Market;

namespace Rep.Benchmarks;

/// <summary>
/// From 814_14 files to open accounts with their answers written, under <c>legacy</c>, which answers each one.
/// </summary>
internal sealed class MassTransition : Benchmark
{
    public override string Name => "transition";

    public override async Task Run(Bench bench)
    {
        var count = bench.Size(100_000);
        var folder = bench.Folder();
        var (gains, _) = FailedRetailer.Write(new BookOptions(count, Month.Today), folder);
        var settings = Path.Combine(folder, "settings.json");
        await File.WriteAllTextAsync(
            settings,
            """{ "settings": { "texasSet": "legacy", "polrProduct": "INCUMBENT" } }"""
        );
        var month = Month.Write(bench, count);
        var billing = await month.Bill(await month.Open(bench, postgres: true));

        var place = await bench.NewBook(postgres: true, Month.Today);
        await place.Rep("import", month.Setup[0], settings);
        var timed = await place.Rep(["import", .. gains]);
        var accounts = (await place.Rep("export", "accounts")).Output.Count(c => c == '\n') - 1;
        var answers = Directory
            .EnumerateFiles(Path.Combine(place.Data, "outbound"), "*.x12", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines)
            .Count(line => line.StartsWith("ASI*WQ", StringComparison.Ordinal));
        if (accounts != count || answers != count)
            throw new InvalidOperationException(
                $"{count} were gained, but there are {accounts} accounts and {answers} answers."
            );
        Bench.Say($"PostgreSQL, gaining {count:N0} ESI IDs", timed.Rate(count, "accounts"));
        Bench.Say("Its time over billing's", $"{timed.Seconds / billing.Seconds:N2}");
    }
}
