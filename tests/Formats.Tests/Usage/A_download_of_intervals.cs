using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;
using Rep.Formats.Usage;

namespace Rep.Formats.Tests.Usage;

public class A_download_of_intervals
{
    private const string Header2017 =
        "ESIID,USAGE_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,CONSUMPTION_GENERATION\n";

    [SkippableTheory]
    [InlineData("smt-api-guide-example.json", "21.535 19.011 18.804")]
    [InlineData("smt-api-business.json", "350.976 331.968 299.28")]
    public void from_Smart_Meter_Texas_as_JSON_has_its_published_totals(string name, string totals)
    {
        var days = new SmartMeterJson(Typed.Sample($"intervals/{name}"), Typed.NoFault, Assert.Fail).Days().ToList();

        Assert.Equal(totals, string.Join(' ', days.Select(Kwh)));
        Assert.All(days, day => Assert.Equal(96, day.MicroKwh.Length));
    }

    [Theory]
    [InlineData("06/15/2026", 4, "", 88, 96)]
    [InlineData("06/15/2026", 0, "", 88, 96)]
    [InlineData("11/01/2026", 0, "", 92, 100)]
    [InlineData("03/08/2026", 8, "", 84, 92)]
    [InlineData("03/08/2026", 4, "0-A", 84, 92)]
    [InlineData("11/01/2026", 4, "", 88, 0)] // the repeated hour is missing
    [InlineData("06/15/2026", 5, "", 87, 0)]
    [InlineData("06/15/2026", 0, "", 92, 0)]
    public void as_JSON_gives_a_day_whole_or_not_at_all(string date, int unused, string mark, int rest, int count)
    {
        string[] slots =
        [
            .. Enumerable.Repeat("1-A", 8),
            .. Enumerable.Repeat(mark, unused),
            .. Enumerable.Repeat("1-E", rest),
        ];
        var json = $$"""
            {"esiid": "1001", "energyData": [
              {"DT": "{{date}}", "RevTS": "12/01/2026 06:00:00", "RT": "G", "RD": "{{string.Join(',', slots)}}"}]}
            """;
        var faults = new List<InputFault>();

        var days = new SmartMeterJson(Typed.File(json), faults.Add, Assert.Fail).Days();

        Assert.Equal(
            count == 0 ? [] : [(count, rest, true)],
            days.Select(day => ((int)Kwh(day), day.Estimated.Count(each => each), day.Exported))
        );
        Assert.Equal(count == 0 ? [2] : [], faults.Select(fault => fault.Line.Value));
    }

    [Fact]
    public void that_says_there_is_no_data_is_a_message()
    {
        const string Reply =
            """{"data": {"trans_id": "1", "errorCode": "1", "errorMessage": "No Energy Data received"}}""";
        var notes = new List<string>();

        Assert.True(SmartMeterJson.Recognises(Reply));
        Assert.Empty(new SmartMeterJson(Typed.File(Reply), Typed.NoFault, notes.Add).Days());
        Assert.Contains("No Energy Data received", Assert.Single(notes));
    }

    [Theory]
    [InlineData(0, 96, 1, "Consumption", "766.08")]
    [InlineData(0, 96, 2, "Consumption", "766.08")] // two downloads that overlap
    [InlineData(0, 95, 1, "Consumption", "has 95 intervals, and should have 96")]
    [InlineData(40, 20, 1, "Generation", "159.6")] // no rows for the night
    [InlineData(0, 60, 1, "Generation", "has 60 intervals")] // cut short
    public void as_the_CSV_of_2017_gives_a_day_whole_or_not_at_all(
        int first,
        int count,
        int times,
        string kind,
        string result
    )
    {
        var rows = Enumerable
            .Range(first, count)
            .Select(quarter => LocalTime.Midnight.PlusMinutes(15 * quarter))
            .Select(at => $"'1001,2017-08-31, {at:HH:mm}, {at.PlusMinutes(15):HH:mm}, 000000000000007.980,A,{kind}\n");
        var file = Typed.File(Header2017 + string.Concat(Enumerable.Repeat(string.Concat(rows), times)));
        var told = new List<string>();

        told.AddRange([
            .. SmartMeterTexas
                .Days(Table.Open(file, SmartMeterTexas.Kind), fault => told.Add(fault.Cause))
                .Select(day => $"{Kwh(day)}"),
        ]);

        Assert.Contains(result, Assert.Single(told));
    }

    [SkippableFact]
    public void as_Green_Button_tells_imports_from_exports_by_their_links()
    {
        var file = Typed.Sample("intervals/green-button-pge-solar.xml");

        var faults = new List<InputFault>();

        var days = new GreenButtonReader(file, "1001", faults.Add).Days().ToLookup(day => day.Exported);

        // Of its 313 hours of imports and 123 of exports, 48 and 27 are pieces of days on which the clocks changed.
        Assert.Equal(
            (265, 98.441m),
            (days[false].Sum(day => day.MicroKwh.Length), Math.Round(days[false].Sum(Kwh), 3))
        );
        Assert.Equal((96, 28.178m), (days[true].Sum(day => day.MicroKwh.Length), Math.Round(days[true].Sum(Kwh), 3)));
        Assert.Equal(
            ["2013-03-10", "2013-11-03", "2014-03-09", "2015-03-08", "2015-03-08", "2015-11-01", "2016-03-13"],
            faults.Select(fault => fault.Cause[..10]).Order()
        );
        Assert.Contains(
            "--esiid",
            Assert.Throws<InputFault>(() => new GreenButtonReader(file, null, Typed.NoFault).Days()).Cause
        );
    }

    [Fact]
    public void as_Green_Button_of_our_own_reads_back_with_its_point_and_its_autumn_day()
    {
        var midnight = Instant.FromUtc(2026, 11, 1, 5, 0);
        var quarters = Enumerable
            .Range(0, 150)
            .Select(n =>
                (midnight + Duration.FromMinutes(15 * n), midnight + Duration.FromMinutes(15 * (n + 1)), 0.25m)
            );
        var xml = GreenButton.Write(
            "10443720000000001",
            isGas: false,
            Formats.Wholesale.CentralTime.Zone,
            midnight,
            [
                [.. quarters],
            ]
        );
        var faults = new List<InputFault>();

        var day = Assert.Single(new GreenButtonReader(InputFile.Of("usage.xml", xml), "1001", faults.Add).Days());

        Assert.Equal(("10443720000000001", 100, 25m), (day.EsiId, day.MicroKwh.Length, Kwh(day)));
        Assert.Contains("2026-11-02 at 10443720000000001 has 50 intervals", Assert.Single(faults).Cause);
    }

    private static decimal Kwh(MeteredDay day) => day.MicroKwh.Sum() / 1_000_000m;
}
