using System.Diagnostics;
using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Benchmarks;

/// <summary>
/// Both readers split the same file into transactions and elements, and check its envelopes.
/// Neither's start-up is counted.
/// </summary>
internal sealed class X12Reading : Benchmark
{
    private const string Peer = """
        const { X12Parser } = require(process.argv[1] + '/node_modules/node-x12');
        const started = performance.now();
        const interchanges = [new X12Parser(true).parse(require('fs').readFileSync(process.argv[2], 'latin1'))].flatMap(p => p.interchanges ?? [p]);
        const count = interchanges.flatMap(i => i.functionalGroups).reduce((sum, g) => sum + g.transactions.length, 0);
        console.log(count + ' ' + (performance.now() - started) / 1000);
        """;

    public override string Name => "x12";

    public override async Task Run(Bench bench)
    {
        var path = Path.Combine(bench.Folder(), "month.x12");
        await using (var joined = File.Create(path))
        {
            foreach (var part in Month.Write(bench, bench.Size(50_000)).Market)
                await joined.WriteAsync(await File.ReadAllBytesAsync(part));
        }

        var megabytes = new FileInfo(path).Length / 1e6;
        var ours = Time(path, file => X12Reader.Read(file).OfType<Transaction>().Count(t => t.Faults.Count == 0));
        var typed = Time(path, file => MarketFile.Read(file).OfType<Received>().Count(r => r.Message is not null));
        var node = (
            await Bench.Time(
                "node",
                "--max-old-space-size=8000",
                "-e",
                Peer,
                Path.Combine(Bench.Repository, "tests", "peers"),
                path
            )
        ).Output.Split(' ');
        var count = int.Parse(node[0], System.Globalization.CultureInfo.InvariantCulture);
        var seconds = double.Parse(node[1], System.Globalization.CultureInfo.InvariantCulture);
        if (count != ours.Count || count != typed.Count)
            throw new InvalidOperationException($"node-x12 read {count} transactions, and we read {ours.Count}.");

        Bench.Say($"node-x12, {count:N0} transactions in {megabytes:N0} MB", $"{megabytes / seconds:N1} MB a second");
        Bench.Say(
            "Our reader",
            $"{megabytes / ours.Seconds:N1} MB a second, {seconds / ours.Seconds:N1} times as fast"
        );
        Bench.Say(
            "Our reader, on to typed usage, invoices and 997s",
            $"{megabytes / typed.Seconds:N1} MB a second, {seconds / typed.Seconds:N1} times as fast"
        );
    }

    private static (int Count, double Seconds) Time(string path, Func<Stream, int> read)
    {
        var watch = Stopwatch.StartNew();
        using var file = File.OpenRead(path);
        return (read(file), watch.Elapsed.TotalSeconds);
    }
}
