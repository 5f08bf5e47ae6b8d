using System.Diagnostics;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Usage;
using Rep.Formats.Tables;
using Rep.Formats.Tests.Usage;
using Rep.Formats.Usage;
using Rep.Simulator.Books;
using Rep.Tests.Metering;

namespace Rep.Benchmarks;

/// <summary>Loads 30 days of LSE files and bills by time of use, beside the same reads on a flat price.</summary>
internal sealed class IntervalBilling : Benchmark
{
    private const string Flat =
        """{"products": [{"code": "NIGHT-SHIFT", "name": "Flat", "components": [{"type": "energy", "price": 0.1}]}]}""";

    private static readonly LocalDate Start = new(2026, 4, 6),
        End = new(2026, 5, 6);

    public override string Name => "intervals";

    public override async Task Run(Bench bench)
    {
        var accounts = bench.Size(30_000);
        var folder = bench.Folder();
        var feed = bench.Folder();
        var book = new SimulatedBook(
            new BookOptions(accounts, End.PlusDays(1)) { AllTimeOfUse = true, CycleDay = End.Day }
        );
        var month = new Month(
            accounts,
            [.. book.WriteSetup(folder)],
            [.. book.WriteMarket(folder, book.Opens, End.PlusDays(1))]
        );
        var megabytes = book.WriteIntervals(feed, Start, End.PlusDays(-1)).Sum(path => new FileInfo(path).Length) >> 20;
        var meterDays = (long)accounts * End.DaysSince(Start);
        await File.WriteAllTextAsync(Path.Combine(folder, "flat.json"), Flat);
        foreach (var postgres in bench.Engines)
        {
            var flat = await Open(postgres);
            await flat.Rep("import", Path.Combine(folder, "flat.json"));
            var baseline = await month.Bill(flat);

            var place = await Open(postgres);
            var before = await place.Bytes();
            var loading = await place.Rep("import", feed);
            Bench.Say($"{place.Engine}, loading {megabytes:N0} MB of LSE", loading.Rate(meterDays, "meter-days"));
            Bench.Say("Stored for each meter-day, with indexes", $"{(await place.Bytes() - before) / meterDays} bytes");
            var billing = await month.Bill(place);
            Bench.Say(
                "Loading and billing, over the flat price's time",
                $"{(loading.Seconds + billing.Seconds) / baseline.Seconds:N2}"
            );
        }

        async Task<Place> Open(bool postgres)
        {
            var place = await bench.NewBook(postgres, End.PlusDays(1));
            await place.Rep(["import", .. month.Setup]);
            return place;
        }
    }
}

/// <summary>
/// One day for a million meters, beside a tenth as many. The book does not know them, and keeps their days.
/// </summary>
internal sealed class IntervalDay : Benchmark
{
    public override string Name => "interval-day";

    public static string Write(Bench bench, int meters)
    {
        var folder = bench.Folder();
        var yesterday = Month.Today.PlusDays(-1);
        new SimulatedBook(new BookOptions(meters, Month.Today)).WriteIntervals(folder, yesterday, yesterday);
        return folder;
    }

    public override async Task Run(Bench bench)
    {
        int[] sizes = [bench.Size(100_000), bench.Size(1_000_000)];
        var feeds = Array.ConvertAll(sizes, meters => Write(bench, meters));
        foreach (var postgres in bench.Engines)
        {
            foreach (var (meters, feed) in sizes.Zip(feeds))
            {
                var place = await bench.NewBook(postgres, Month.Today);
                var before = await place.Bytes();
                var timed = await place.Rep("import", feed);
                Bench.Say(
                    $"{place.Engine}, {meters:N0} meters",
                    $"{timed.Rate(meters, "meters")}; {(await place.Bytes() - before) / meters} bytes each"
                );
            }
        }
    }
}

/// <summary>
/// The parser and the sums by window on one core, each beside the plain version that the tests check it by.
/// </summary>
internal sealed class IntervalKernels : Benchmark
{
    public override string Name => "interval-kernels";

    public override Task Run(Bench bench)
    {
        var path = Directory
            .GetFiles(IntervalDay.Write(bench, bench.Size(50_000)))
            .MaxBy(each => new FileInfo(each).Length)!;
        var megabytes = new FileInfo(path).Length / 1e6;
        var fast = Best(() =>
            LseFile
                .Blocks(InputFile.At(path))
                .Sum(block =>
                    new LseReader("", block, new(4, 1), fault => throw fault)
                        .Days()
                        .Sum(day => MicroKwh.Sum(day.MicroKwh))
                )
        );
        var plain = Best(() => MicroKwh.Of(PlainLse.Read(File.ReadLines(path)).Sum(day => day.Kwh.Sum())));
        Bench.Say(
            "Parsing LSE",
            $"{megabytes / fast.Seconds:N0} MB a second, beside {megabytes / plain.Seconds:N0}{Agreement(fast, plain)}"
        );

        var plan = new TimeOfUse(
            0.2m,
            [new(0, new(21, 0), new(6, 0)), new(0.1m) { Days = [PlanDay.Saturday, PlanDay.Sunday] }]
        );
        var dice = new Random(1);
        var empty = Intervals.Zero(new(new(2026, 3, 1), new(2026, 3, 31)), 15);
        var months = Enumerable
            .Range(0, 1000)
            .Select(_ => empty with { Values = [.. empty.Values.Select(_ => dice.Next(2000) * 1000L)] })
            .ToList();
        var masked = Best(() => MicroKwh.Of(months.Sum(month => WindowMasks.Of(plan).Kwh(month).Sum())));
        var scalar = Best(() => MicroKwh.Of(months.Sum(month => PlainWindows.Kwh(plan, month).Sum())));
        Bench.Say(
            "A month's sums for two windows",
            $"{masked.Seconds * 1000:N1} µs, beside {scalar.Seconds * 1000:N0}{Agreement(masked, scalar)}"
        );
        return Task.CompletedTask;
    }

    private static string Agreement((double, long Total) one, (double, long Total) other) =>
        one.Total == other.Total ? "; the totals agree" : throw new InvalidOperationException("The totals differ.");

    private static (double Seconds, long Total) Best(Func<long> work) =>
        Enumerable
            .Range(0, 8)
            .Select(_ =>
            {
                var started = Stopwatch.GetTimestamp();
                var total = work();
                return (Stopwatch.GetElapsedTime(started).TotalSeconds, total);
            })
            .Min();
}
