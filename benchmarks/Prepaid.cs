using Rep.Simulator.Books;

namespace Rep.Benchmarks;

/// <summary>
/// Loads and charges a day in the middle of a period for prepaid accounts, beside billing a month for as many.
/// </summary>
internal sealed class PrepaidDay : Benchmark
{
    private const string Prepaid = """
        {"products": [{"code": "NIGHT-SHIFT", "name": "Prepaid",
          "components": [{"type": "energy", "price": 0.1}, {"type": "daily", "amount": 0.5}],
          "prepaid": {"connectionBalance": 30, "disconnectionBalance": 0}}]}
        """;

    private static readonly LocalDate Start = new(2026, 4, 6),
        Day = new(2026, 4, 20),
        End = new(2026, 5, 6);

    public override string Name => "prepaid";

    public override async Task Run(Bench bench)
    {
        var accounts = bench.Size(100_000);
        var folder = bench.Folder();
        var month = Month.Write(bench, accounts);
        var book = new SimulatedBook(
            new BookOptions(accounts, End.PlusDays(1)) { AllTimeOfUse = true, CycleDay = End.Day }
        );
        var setup = book.WriteSetup(folder);
        var product = Path.Combine(folder, "prepaid.json");
        var topUps = Path.Combine(folder, "payments.csv");
        await File.WriteAllTextAsync(product, Prepaid);
        await File.WriteAllLinesAsync(
            topUps,
            book.Customers.Select(customer => $"{customer.Account},{Start.Iso()},2000,T{customer.Number}")
                .Prepend("account,date,amount,reference")
        );
        var earlier = book.WriteIntervals(bench.Folder(), Start, Day.PlusDays(-1));
        var day = book.WriteIntervals(bench.Folder(), Day, Day);
        foreach (var postgres in bench.Engines)
        {
            var place = await bench.NewBook(postgres, Day.PlusDays(1));
            await place.Rep("import", setup[0]);
            await place.Rep("import", product);
            await place.Rep(["import", .. setup.Skip(1), topUps]);
            await place.Rep(["import", .. earlier]);

            var billing = await month.Bill(await month.Open(bench, postgres));
            var charging = await place.Rep(["import", .. day]);

            var charged = (await place.Rep("export", "prepaid-days")).Output.AsSpan().Count($",{Day.Iso()},");
            if (charged != accounts)
                throw new InvalidOperationException($"The day was charged to {charged} of {accounts} accounts.");
            await place.Rep("verify");
            Bench.Say($"{place.Engine}, loading and charging a day", charging.Rate(accounts, "accounts"));
            Bench.Say("Its time over a month's billing", $"{charging.Seconds / billing.Seconds:N2}");
        }
    }
}
