using System.Diagnostics;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Storage;
using Rep.Storage.Customers;

namespace Rep.Benchmarks;

/// <summary>
/// The search box on a million accounts, beside a tenth as many. Only the rows that it reads are written.
/// </summary>
internal sealed class Searching : Benchmark
{
    private const int Searches = 100;

    private static readonly string[] Given =
    [
        "María",
        "José",
        "Robert",
        "Mary",
        "James",
        "Ann",
        "Sean",
        "Linh",
        "Priya",
        "John",
    ];
    private static readonly string[] Common =
    [
        "Smith",
        "Garcia",
        "Núñez",
        "de la Cruz",
        "O'Brien",
        "Smith Jr.",
        "Johnson",
        "Nguyen",
    ];
    private static readonly string[] Syllables =
    [
        "al",
        "ber",
        "cas",
        "do",
        "el",
        "fer",
        "gon",
        "har",
        "in",
        "lo",
        "man",
        "nel",
        "or",
        "par",
        "ros",
        "son",
        "ter",
        "vi",
        "wil",
        "zan",
    ];

    public override string Name => "search";

    public override async Task Run(Bench bench)
    {
        var accounts = bench.Size(1_000_000);
        foreach (var postgres in bench.Engines)
        {
            var place = await bench.NewBook(postgres, Month.Today);
            await using var database = Database.At(place.Data, place.Connection);
            await Add(database, 0, accounts / 10);
            var tenth = await Time(database, accounts / 10);
            await Add(database, accounts / 10, accounts);

            Bench.Say(place.Engine, $"{accounts:N0} accounts");
            foreach (var (kind, p95) in await Time(database, accounts))
                Bench.Say($"  {kind}, 95th percentile", $"{p95:N1} ms, beside {tenth[kind]:N1} ms on a tenth");
        }
    }

    private static string Invented(Random dice) => string.Concat(dice.GetItems(Syllables, 3));

    // A quarter of all people have one of eight surnames, which is worse than life.
    private static (string Name, string Street) Person(int number)
    {
        var dice = new Random(number);
        var surname = dice.Next(4) == 0 ? Common[dice.Next(Common.Length)] : Invented(dice);
        return (
            $"{Given[dice.Next(Given.Length)]} {surname}",
            $"{dice.Next(1, 9999)} {(dice.Next(20) == 0 ? "Main" : Invented(dice))} St"
        );
    }

    private static IEnumerable<Row> RowsOf(int number)
    {
        var (name, street) = Person(number);
        var customer = new Customer(new($"A{number:0000000}")) { Contact = new(name) };
        var point = new ServicePoint(EsiId.Parse($"1044372{number:0000000000}"))
        {
            Premise = new("1039940674000") { Address = new(street, "Dallas") },
            Services = [new(1, customer.Account, ServiceStatus.Energized, Month.Today)],
        };
        return customer.Listed().Concat(point.Listed());
    }

    private static async Task Add(Database database, int from, int to)
    {
        foreach (var numbers in Enumerable.Range(from, to - from).Chunk(50_000))
            await database.Write(numbers.SelectMany(RowsOf));
        if (database is PostgresDatabase)
            await database.Execute($"ANALYZE");
    }

    private static async Task<Dictionary<string, double>> Time(Database database, int accounts)
    {
        var dice = new Random(1);
        var kinds = new Dictionary<string, Func<string>>
        {
            ["A surname"] = () => Person(dice.Next(accounts)).Name.Split(' ')[^1],
            ["A whole name"] = () => Person(dice.Next(accounts)).Name,
            ["Two common names that nobody has together"] = () => $"{Common[dice.Next(2)]} {Common[6 + dice.Next(2)]}",
            ["An address"] = () => Person(dice.Next(accounts)).Street,
        };
        var results = new Dictionary<string, double>();
        foreach (var (kind, typed) in kinds)
        {
            var times = new List<double>();
            for (var i = 0; i < Searches; i++)
            {
                var text = typed();
                var started = Stopwatch.GetTimestamp();
                await database.Search(text);
                times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            }

            results[kind] = times.Order().ElementAt((Searches * 95 / 100) - 1);
        }

        return results;
    }
}
