using Rep.Simulator.Books;

namespace Rep.Benchmarks;

internal sealed class Million : Benchmark
{
    public override string Name => "million";

    public override async Task Run(Bench bench)
    {
        var month = Month.Write(bench, bench.Size(1_000_000));
        await month.Bill(await month.Open(bench, postgres: true));
    }
}

/// <summary>New York's four bill models and two commodities, mixed, beside as many Texas accounts.</summary>
internal sealed class NewYork : Benchmark
{
    public override string Name => "new-york";

    public override async Task Run(Bench bench)
    {
        var accounts = bench.Size(50_000);
        var seconds = new List<double>();
        foreach (
            var month in new[] { Month.Write(bench, accounts), Month.Write(bench, accounts, inNewYork: accounts - 1) }
        )
            seconds.Add((await month.Bill(await month.Open(bench, postgres: true))).Seconds);
        Bench.Say("New York's time over Texas's", $"{seconds[1] / seconds[0]:N2}");
    }
}

/// <summary>
/// Twelve months on one book whose customers pay, so that each month has the history of all before it.
/// </summary>
internal sealed class Year : Benchmark
{
    public override string Name => "year";

    public override async Task Run(Bench bench)
    {
        var accounts = bench.Size(100_000);
        var market = new SimulatedBook(new BookOptions(accounts, Month.Today) { Months = 12 });
        var place = await bench.NewBook(postgres: true, Month.Today.PlusMonths(-11).With(DateAdjusters.EndOfMonth));
        await place.Rep(["import", .. market.WriteSetup(bench.Folder())]);

        var from = market.Opens;
        var kept = new List<(int Month, Place Before, string[] Files, List<double> Seconds)>();
        for (var month = 1; month <= 12; month++)
        {
            var folder = bench.Folder();
            var last = Month.Today.PlusMonths(month - 12).With(DateAdjusters.EndOfMonth);
            await MoveTo(place, last);
            string[] files = [.. market.WriteMarket(folder, from, last)];
            if (month is 1 or 12)
                kept.Add((month, month == 1 ? bench.Copy(place) : place, files, []));
            if (month == 12)
                break;
            await Bill(place, month, files);
            await place.Rep(["import", .. market.WritePayments(folder, from, last)]);
            if (month > 1)
                Directory.Delete(folder, recursive: true);
            from = last.PlusDays(1);
        }

        // A machine's speed drifts over half an hour, so the two months are billed by turns, on copies.
        foreach (var (month, before, files, seconds) in Enumerable.Repeat(kept, 3).SelectMany(both => both))
        {
            var copy = bench.Copy(before);
            seconds.Add(await Bill(copy, month, files));
            if (seconds.Count == 3)
                await copy.Rep("verify");
            Bench.Drop(copy);
        }

        Bench.Say(
            "The twelfth month's median time over the first's",
            $"{kept[1].Seconds.Order().ElementAt(1) / kept[0].Seconds.Order().ElementAt(1):N2}"
        );

        async Task<double> Bill(Place book, int month, string[] files)
        {
            var timed = await book.Rep(["import", .. files]);
            Bench.Say($"Month {month}", $"{timed.Rate(accounts, "bills")}; {timed.Output.Trim()}");
            return timed.Seconds;
        }
    }

    // 'rep advance' would draw every bill's PDF, which is measured apart.
    private static async Task MoveTo(Place place, LocalDate day)
    {
        await using var database = Storage.Database.At(place.Data, place.Connection);
        await database.Execute(
            $"UPDATE book SET sandbox_date = {day}, finished_day = {day}, catalogue_version = catalogue_version + 1"
        );
        Bench.Administer("CHECKPOINT");
    }
}

/// <summary>
/// Draws each bill and writes its e-mail or its page of the print batch, beside the billing of as many.
/// </summary>
internal sealed class Pdfs : Benchmark
{
    public override string Name => "pdfs";

    public override async Task Run(Bench bench)
    {
        var month = Month.Write(bench, bench.Size(30_000));
        var place = await month.Open(bench, postgres: true);
        await month.Bill(place);
        var timed = await place.Rep("run", "deliver");
        Bench.Say($"Delivering: {timed.Output.Trim()}", timed.Rate(month.Accounts, "PDFs"));
    }
}
