using System.Globalization;
using Rep.Domain.Usage;
using Rep.Operations.Access;
using Rep.Operations.Wholesale;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Reconciliation;
using Rep.Simulator.Wholesale;

namespace Rep.Tests.Wholesale;

public class The_forecast
{
    private const string Setup =
        """{ "products": [{ "code": "FIXED", "name": "Fixed", "components": [{ "type": "energy", "price": 0.12 }] }] }""";

    [SkippableFact]
    public async Task takes_every_sample_of_ERCOTs_files()
    {
        var folder = Needs.Shared("data/ercot");
        await using var test = await TestBook.Start();

        var report = await test.ImportPaths(folder);

        Assert.Empty(report.Files.SelectMany(file => file.Refusals));
        Assert.Equal(Directory.GetFiles(folder).Length, report.Files.Count(file => file.Applied > 0));
        Assert.Equal(
            8760,
            await test.Book.Database.First<long>(
                $"SELECT count(*) FROM hourly_values WHERE place = 'COAST' AND start < '2024'"
            )
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task equals_a_plain_sum_point_by_point_and_is_scored_once_meters_are_read(Engine engine)
    {
        await using var test = await TestBook.Start("2026-03-06", engine);
        var options = new BookOptions(25, TestBook.Date("2026-03-06")) { Months = 2 };
        var folder = test.Place.Folder;
        var book = new SimulatedBook(options);
        var files = new SimulatedWholesale(options).Write(folder);
        Assert.Equal(
            0,
            (
                await test.ImportPaths([
                    .. book.WriteAll(folder),
                    .. files,
                    .. new SimulatedExtracts(options, every: 1).Write(folder)[1..3],
                ])
            ).Refused
        );
        var profiles = files[..2]
            .SelectMany(file => File.ReadLines(file).Skip(1))
            .Select(line => line.Split(',', StringSplitOptions.RemoveEmptyEntries))
            .ToDictionary(
                cells => (cells[0], LocalDate.FromDateOnly(DateOnly.Parse(cells[1], CultureInfo.InvariantCulture))),
                cells => Array.ConvertAll(cells[2..], Number)
            );
        var plain = book
            .Customers.GroupBy(c => c.Town.LoadZone)
            .OrderBy(zone => zone.Key)
            .SelectMany(zone =>
                zone.SelectMany(customer =>
                    {
                        var read = Reading.Totals(customer, 1);
                        var factor =
                            (double)read.Kwh
                            / new DateInterval(read.Start, read.End.PlusDays(-1)).Sum(day =>
                                profiles[(customer.Profile, day)].Sum()
                            );
                        return Enumerable
                            .Range(0, 7)
                            .SelectMany(day => profiles[(customer.Profile, options.Today.PlusDays(day))])
                            .Select(kwh => kwh * factor)
                            .Index();
                    })
                    .GroupBy(quarter => quarter.Index, quarter => quarter.Item)
                    .Select(quarter => quarter.Sum())
            )
            .ToList();

        var fast = await test.Rows("forecast", "kwh", "kwhWithLosses");

        Assert.Equal(plain.Count, fast.Length);
        Assert.All(plain.Zip(fast), pair => Assert.Equal(pair.First, Number(pair.Second.Split(' ')[0]), 1e-5));
        Assert.All(plain.Zip(fast), pair =>
            Assert.Equal(pair.First / 0.945 / 0.98, Number(pair.Second.Split(' ')[1]), 1e-5)
        );
        Assert.Equal(
            (await test.Rows("bill-lines", "kind", "amount"))
                .Select(line => line.Split(' '))
                .Where(line => line[0] is not ("tax" or "delivery"))
                .Sum(line => Number(line[1])),
            (await test.Rows("margin", "revenue")).Sum(Number),
            0.25
        );
        Assert.NotEmpty(await test.Rows("proposed-blocks", "mw"));

        await test.Book.Get<BusinessDay>().RunJob(Actor.Operator, "forecast");
        Assert.Empty(await test.Rows("forecast-errors", "zone"));
        var later = TestBook.Date("2026-04-20");
        await test.Book.Database.Execute(
            $"UPDATE book SET sandbox_date = {later}, catalogue_version = catalogue_version + 1"
        );
        await test.ImportPaths([
            .. book.WriteMarket(folder, options.Today.PlusDays(1), later),
            new SimulatedWholesale(options with { Today = later }).Write(folder)[0],
        ]);

        var errors = await test.Book.Get<ForecastErrors>().Measure(Actor.Operator);
        Assert.Equal(
            Enumerable.Range(0, 7),
            errors.Where(error => error.Zone == "LZ_NORTH").Select(error => error.LeadDays)
        );
        Assert.All(errors, error => Assert.True(error is { Mape: > 0 and < 0.3m, NaiveMape: > 0 }, $"{error}"));
    }

    [Fact]
    public async Task counts_starts_ends_history_and_cancels_and_shows_a_point_with_no_profile()
    {
        await using var test = await TestBook.Start("2026-06-01");
        await test.Import(
            Setup,
            """
            account,name,esiid,tdsp,start,end,product,loadProfile,loadZone
            A1,Read,10443720000000001,1039940674000,2026-05-30,2026-06-03,FIXED,RESLOWR_NCENT,NORTH
            A2,New,10443720000000002,1039940674000,2026-06-02,,FIXED,RESLOWR_NCENT,NORTH
            A3,Unprofiled,10443720000000003,1039940674000,2026-05-01,,FIXED,,NORTH
            """,
            Profile("06/01/2026", "05/31/2026"),
            Profile("06/02/2026", "05/31/2026"),
            Profile("06/03/2026", "05/31/2026")
        );
        async Task<List<double>> Days() =>
            [.. (await test.Rows("forecast", "kwh")).Chunk(96).Take(3).Select(day => day.Sum(Number))];

        await test.Ask(
            "10443720000000001",
            new UsageReceived(new("U1", new(2026, 5, 30), new(2026, 5, 31), 288, new(1)))
        );
        Assert.Equal([96d, 192, 96], await Days());

        await test.Import(Profile("05/30/2026", "05/31/2026"));
        Assert.Equal([288d, 576, 288], await Days());

        await test.Ask("10443720000000001", new UsageCancelled("U1", null, null, new(2)));
        Assert.Equal([96d, 192, 96], await Days());

        await test.Ask("10443720000000002", new HistoricalUsageReceived([new(new(2026, 5, 30), new(2026, 5, 31), 48)]));
        await test.Book.Database.Execute(
            $"INSERT INTO transactions VALUES (3, 1, 0, 0, 'ercot', '867_02', 'H1', '10443720000000002', '', 'applied')"
        );
        Assert.Equal([48d, 96, 48], await Days());
        Assert.Contains(
            "1 point has no load profile",
            await test.Book.Get<BusinessDay>().RunJob(Actor.Operator, "forecast")
        );
    }

    [Fact]
    public async Task refuses_a_day_with_the_wrong_number_of_intervals_by_its_date()
    {
        await using var test = await TestBook.Start();

        var report = await test.TryImport(Profile("11/01/2026", "11/20/2026"));

        Assert.Contains("2026-11-01 has 100 quarter hours", report.Files.Single().Refusals.Single());
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Profile(string day, string added) =>
        $"PType_WZ,Date,ADDTIME,{string.Join(',', Enumerable.Range(1, 100).Select(n => $"int_kWh{n}"))}\nRESLOWR_NCENT,{day},{added},{string.Join(',', Enumerable.Repeat(1, 96))},,,,";
}
