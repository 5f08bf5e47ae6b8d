using Rep.Simulator.Books;
using Rep.Simulator.Payments;
using Rep.Storage;

namespace Rep.Benchmarks;

/// <summary>
/// A lockbox file beside the bills that it pays, and then the nights on which the few who did not pay fall due.
/// </summary>
internal sealed class Cash : Benchmark
{
    public override string Name => "cash";

    public override async Task Run(Bench bench)
    {
        var accounts = bench.Size(100_000);
        var late = bench.Size(1000);
        await Collect(bench, accounts / 10, late, postgres: true);
        await Collect(bench, accounts, late, postgres: true);
        await Collect(bench, accounts, late, postgres: false);
    }

    private static async Task Collect(Bench bench, int paying, int late, bool postgres)
    {
        var month = Month.Write(bench, paying + late);
        var place = await month.Open(bench, postgres);
        var billed = await month.Bill(place);
        await using var database = Database.At(place.Data, place.Connection);

        // Drawing the bills is delivery's work, and is not what a night is timed for here.
        await database.Execute($"UPDATE deliveries SET sent = date");
        await Night(place, database, Month.Today.PlusDays(1), $"none of {month.Accounts:N0} open bills due");

        var cheques = new SimulatedBook(new BookOptions(month.Accounts, Month.Today))
            .Cycles.Skip(late)
            .Where(cycle => cycle.BillTotal > 0)
            .ToList();
        var lockbox = Path.Combine(bench.Folder(), "lockbox.bai");
        await File.WriteAllBytesAsync(lockbox, new SimulatedBank(seed: 1).Lockbox(cheques, Month.Today));
        var paid = await place.Rep("import", lockbox);
        if (await database.First<int>($"SELECT count(*) FROM balances WHERE balance > 0") > late)
            throw new InvalidOperationException($"Not every payment was posted: {paid.Output}");
        Bench.Say($"{place.Engine}, a lockbox file of {cheques.Count:N0}", paid.Rate(cheques.Count, "payments"));
        Bench.Say(
            $"{place.Engine}, payments' rate over bills'",
            $"{cheques.Count / paid.Seconds / (month.Accounts / billed.Seconds):N2}"
        );

        await Night(
            place,
            database,
            (await database.First<LocalDate>($"SELECT max(due) FROM debts")).PlusDays(1),
            $"{late:N0} of {month.Accounts:N0} accounts due"
        );
        await place.Rep("verify");
    }

    private static async Task Night(Place place, Database database, LocalDate day, string what)
    {
        await place.Rep("advance", "--to", day.Iso());
        var runs = await database.Query<(string Job, Instant Started, Instant Finished)>(
            $"SELECT job, started, finished FROM job_runs WHERE date = {day} AND job IN ('aging', 'due-work') ORDER BY job"
        );
        Bench.Say(
            $"{place.Engine}, a night with {what}",
            string.Join(
                ", ",
                runs.Select(run =>
                    $"{(run.Job == "aging" ? "aging" : "treatment")} {(run.Finished - run.Started).TotalSeconds:N2} s"
                )
            )
        );
    }
}
