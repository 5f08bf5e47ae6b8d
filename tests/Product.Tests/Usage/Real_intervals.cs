using System.Globalization;
using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Work;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Metering;

/// <summary>
/// A works all night, 2 kWh in each quarter hour before noon. B has no intervals, and the profile is flat.
/// </summary>
public class Real_intervals
{
    private static readonly string Night = Lse("2026-02-02", 7, at => at.Hour < 12 ? 2 : 0);

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task shape_the_forecast_and_its_score_while_the_rest_goes_by_the_profile(Engine engine)
    {
        await using var book = await Start(engine);

        var forecast = (await book.Rows("forecast", "kwh")).Select(Number).ToList();
        Assert.Equal((2 + 0.5, 0 + 0.5), (forecast[0], forecast[95]));

        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "forecast");
        await book.SkipTo("2026-02-10");
        await book.Import(
            Lse("2026-02-09", 1, at => at.Hour < 12 ? 2 : 0),
            Read("U3", "2026-02-09", "2026-02-10", 96),
            Read("U4", "2026-02-09", "2026-02-10", 48, OtherPoint)
        );
        Assert.Equal(
            ["0 0"],
            (await book.Rows("forecast-errors", "leadDays", "mape")).Select(row => row.Replace("0.0000", "0"))
        );
    }

    [Fact]
    public async Task put_the_cost_of_each_hour_on_the_load_that_was_in_it()
    {
        await using var book = await Start(Engine.Sqlite);
        var hours =
            from day in Enumerable.Range(2, 7)
            from hour in Enumerable.Range(1, 24)
            select $"02/{day:00}/2026,{hour:00}:00,LZ_NORTH,{(hour <= 12 ? 0 : 100)},N";

        await book.Import(
            "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag\n" + string.Join('\n', hours)
        );

        // Only B's 168 kWh fall in the dear half of the days.
        Assert.Equal(["16.80"], await book.Rows("margin", "spot"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task say_what_has_been_used_and_not_billed(Engine engine)
    {
        await using var book = await Start(engine);
        await book.Import(Lse("2026-02-09", 1, _ => 5));

        var unbilled = await UnbilledRevenue.At(
            book.Book.Database,
            await book.Book.Catalogue(),
            TestBook.Date("2026-02-10")
        );

        // At 10 cents, A has a day of 480 kWh and one of its usual 96, and B two of its usual 48.
        Assert.Equal(new Money(4800 + 960 + 960), unbilled.Single().Amount - unbilled.Single().Delivery);
    }

    [Theory]
    [InlineData("11/01/2026", "1 2 2 3 4", 0, 20)] // the repeated hour, with no flag
    [InlineData("03/08/2026", "1 2 3: 4", 0, 12)] // the skipped hour, with no price
    [InlineData("11/01/2026", "1 2 3 4", 1, 0)]
    [InlineData("06/01/2026", "1 2 4", 1, 0)]
    [InlineData("06/01/2026", "1 2 3:lots", 1, 0)]
    public async Task have_prices_whose_days_are_taken_with_no_hole(
        string day,
        string hours,
        int refused,
        int quarterHours
    )
    {
        await using var book = await TestBook.Start();
        var rows = hours
            .Split(' ')
            .Select(hour => hour.Split(':'))
            .Select(hour => $"{day},{hour[0]}:00,LZ_NORTH,{hour.ElementAtOrDefault(1) ?? "20"}\n");

        var report = await book.TryImport(
            "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice\n" + string.Concat(rows)
        );

        var stored = await book.Book.Database.First<string>($"SELECT prices FROM prices") ?? "";
        Assert.Equal(
            (refused, quarterHours),
            ((int)report.Refused, stored.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length)
        );
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static async Task<TestBook> Start(Engine engine)
    {
        var book = await TestBook.Start("2026-02-09", engine);
        string[] traits = ["start=2026-02-02", "loadProfile=RESLOWR_NCENT", "loadZone=NORTH"];
        var days = Enumerable
            .Range(2, 15)
            .Select(day =>
                $"RESLOWR_NCENT,02/{day:00}/2026,03/01/2026,{string.Join(',', Enumerable.Repeat(1, 96))},,,,"
            );
        var profiles =
            $"PType_WZ,Date,ADDTIME,{string.Join(',', Enumerable.Range(1, 100).Select(n => $"int_kWh{n}"))}\n{string.Join('\n', days)}";
        await book.Import(
            Setup(),
            Account(traits),
            Account([.. traits, "account=B", $"esiid={OtherPoint}"]),
            profiles,
            Night,
            Read("U1", "2026-02-02", "2026-02-09", 672),
            Read("U2", "2026-02-02", "2026-02-09", 336, OtherPoint)
        );
        return book;
    }
}
