using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;
using Rep.Formats.Usage;

namespace Rep.Formats.Tests.Usage;

public class A_Smart_Meter_Texas_export
{
    private const string Header =
        "ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,CONSUMPTION_SURPLUSGENERATION\n";

    [SkippableFact]
    public void of_a_real_household_has_every_quarter_hour_once()
    {
        var intervals = Read(Typed.Sample("smart-meter-texas/household-2022.csv"));

        Assert.Equal(6825.137m, intervals.Sum(interval => interval.Kwh));
        Assert.Equal(92, intervals.Count(interval => interval.Day == new LocalDate(2022, 3, 13)));
        Assert.Equal(100, intervals.Count(interval => interval.Day == new LocalDate(2022, 11, 6)));
        Assert.All(intervals.Zip(intervals.Skip(1)), pair =>
            Assert.Equal(Duration.FromMinutes(15), pair.Second.Start - pair.First.Start)
        );
    }

    [SkippableFact]
    public void saved_again_by_a_spreadsheet_keeps_its_estimates_and_its_autumn_hour()
    {
        var intervals = Read(Typed.Sample("smart-meter-texas/resaved-with-estimates.csv"));

        Assert.Contains(intervals, interval => interval.Estimated);
        Assert.Equal(
            100,
            intervals
                .Where(interval => interval.Day == new LocalDate(2025, 11, 2))
                .DistinctBy(interval => interval.Start)
                .Count()
        );
    }

    [Fact]
    public void keeps_both_one_oclock_hours_of_the_autumn_day()
    {
        var starts = Enumerable
            .Range(0, 8)
            .Concat(Enumerable.Range(4, 92))
            .Select(quarter => LocalTime.Midnight.PlusMinutes(15 * quarter));
        var rows = starts.Select(
            (start, n) =>
                $"'1001,11/01/2026,,{(n == 8 ? start.PlusHours(1) : start):HH:mm},{start.PlusMinutes(15):HH:mm},1,A,Consumption\n"
        );

        var intervals = Read(Typed.File(Header + string.Concat(rows)));

        Assert.Equal(
            Enumerable.Range(0, 100).Select(n => Instant.FromUtc(2026, 11, 1, 5, 0) + Duration.FromMinutes(15 * n)),
            intervals.Select(interval => interval.Start)
        );
    }

    [Fact]
    public void keeps_load_and_surplus_apart_and_dates_each_revision()
    {
        var intervals = Read(
            Typed.File(
                Header
                    + """
                    '1001,06/15/2026,06/18/2026 06:00:00,12:00,12:15,.5,A,Consumption
                    '1001,06/15/2026,06/16/2026 06:00:00,12:00,12:15,.9,E,Consumption
                    '1001,06/15/2026,06/16/2026 06:00:00,12:00,12:15,.2,A,Surplus Generation
                    """
            )
        );

        Assert.Equal(
            [(0.5m, false, 18), (0.9m, false, 16), (0.2m, true, 16)],
            intervals.Select(interval => (interval.Kwh, interval.Surplus, interval.Revised.Value.Day))
        );
    }

    [Theory]
    [InlineData("03/08/2026,,02:15,02:30,1", "clocks skip")]
    [InlineData("06/15/2026,,02:00,01:15,1", "not a quarter hour")]
    [InlineData("06/15/2026,,02:00,03:00,1", "not a quarter hour")]
    [InlineData("06/15/2026,,02:00,02:15,-1", "below zero")]
    public void refuses_an_impossible_interval(string row, string cause)
    {
        var faults = new List<InputFault>();
        Assert.Empty(
            SmartMeterTexas.Read(Table.Open(Typed.File($"{Header}1001,{row}"), SmartMeterTexas.Kind), faults.Add)
        );
        Assert.Contains(cause, Assert.Single(faults).Cause);
    }

    [Fact]
    public void saved_with_the_day_first_is_not_taken_for_a_day_in_each_month()
    {
        var faults = new List<InputFault>();
        Assert.Empty(
            SmartMeterTexas.Read(
                Table.Open(
                    Typed.File($"{Header}1001,1/11/2025,,0:00,0:15,1\n1001,2/11/2025,,0:00,0:15,1"),
                    SmartMeterTexas.Kind
                ),
                faults.Add
            )
        );
        Assert.Contains("could be 11 January or 1 November", faults[0].Cause);
    }

    private static List<MeterInterval> Read(InputFile file) =>
        [.. SmartMeterTexas.Read(Table.Open(file, SmartMeterTexas.Kind), Typed.NoFault)];
}
