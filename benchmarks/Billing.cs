using Rep.Simulator.Books;

namespace Rep.Benchmarks;

/// <summary>An invented book's files: its set-up and accounts, and one month of usage and invoices.</summary>
internal sealed record Month(int Accounts, string[] Setup, string[] Market)
{
    public static readonly LocalDate Today = new(2026, 3, 31);

    public static Month Write(Bench bench, int accounts, int inNewYork = 0)
    {
        var book = new SimulatedBook(new BookOptions(accounts - inNewYork, Today) { NewYorkAccounts = inNewYork });
        var folder = bench.Folder();
        return new(accounts, [.. book.WriteSetup(folder)], [.. book.WriteMarket(folder, book.Opens, Today)]);
    }

    /// <summary>A book that has the accounts, and no usage yet.</summary>
    public async Task<Place> Open(Bench bench, bool postgres)
    {
        var place = await bench.NewBook(postgres, Today);
        Bench.Say(
            $"{place.Engine}, loading {Accounts:N0} accounts",
            (await place.Rep(["import", .. Setup])).Rate(Accounts, "accounts")
        );
        return place;
    }

    /// <summary>
    /// Times a cold process from the files on disk to posted bills, and then checks that all are there and right.
    /// </summary>
    public async Task<Timed> Bill(Place place)
    {
        var timed = await place.Rep(["import", .. Market]);
        if (!timed.Output.Contains($"billed {Accounts}, held 0", StringComparison.Ordinal))
            throw new InvalidOperationException($"Not every account was billed: {timed.Output}");
        var verified = await place.Rep("verify");
        Bench.Say(
            $"{place.Engine}, billing {Accounts:N0} accounts",
            $"{timed.Rate(Accounts, "bills")}; verify {verified.Seconds:N1} s"
        );
        return timed;
    }
}

internal sealed class Billing : Benchmark
{
    public override string Name => "billing";

    public override async Task Run(Bench bench)
    {
        var small = Month.Write(bench, bench.Size(10_000));
        var large = Month.Write(bench, bench.Size(100_000));
        var tenth = await small.Bill(await small.Open(bench, postgres: true));

        // A shared machine's speed drifts, so billing and its floor take turns, and the run with the middle share
        // counts.
        var opened = await large.Open(bench, postgres: true);
        var runs = new List<(Place Book, Timed Billing, double Floor, long Bytes)>();
        while (runs.Count < 3)
        {
            var floor = await CopyFloor.Mark(bench.Copy(opened));
            var billing = await large.Bill(floor.Book);
            var copied = await floor.Measure(bench);
            Bench.Say(
                $"The floor: the same {copied.Rows:N0} rows by COPY",
                $"{large.Accounts / copied.Seconds:N0} bills a second ({copied.Seconds:N1} s); billing reached {copied.Seconds / billing.Seconds:P0}"
            );
            runs.Add((floor.Book, billing, copied.Seconds, copied.Bytes));
        }

        var (book, postgres, seconds, bytes) = runs.OrderBy(run => run.Floor / run.Billing.Seconds).ElementAt(1);
        Bench.Say(
            "Orleans' stock storage: the same states, and no rows",
            $"{await StockStorage.Rate(bench, book, small.Accounts):N0} accounts a second"
        );
        var sqlite = await large.Bill(await large.Open(bench, postgres: false));

        Bench.Say("PostgreSQL's share of the floor", $"{seconds / postgres.Seconds:P0}");
        Bench.Say("SQLite's time over PostgreSQL's", $"{sqlite.Seconds / postgres.Seconds:N2}");
        Bench.Say("Time for ten times the accounts", $"{postgres.Seconds / tenth.Seconds:N1} times");
        Bench.Say("Stored for each account and month, with indexes", $"{bytes / large.Accounts:N0} bytes");
    }
}
