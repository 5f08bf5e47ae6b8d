using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Tests.Wholesale;

public class An_ERCOT_load_file
{
    private static readonly TableKind[] Kinds =
    [
        LoadProfiles.Kind,
        WeatherZones.DailyLoad,
        WeatherZones.YearlyLoad,
        WeatherZones.Weather,
        LossFactors.Kind,
    ];

    [SkippableFact]
    public void of_a_whole_year_has_every_hour_once()
    {
        var starts = WeatherZones
            .ReadLoad(Open(Typed.Sample("ercot/Native_Load_2022.xlsx")), Typed.NoFault)
            .Where(load => load.WeatherZone == "NCENT")
            .Select(load => load.Start);
        Assert.Equal(
            Enumerable.Range(0, 8760).Select(hour => Instant.FromUtc(2022, 1, 1, 6, 0) + Duration.FromHours(hour)),
            starts
        );
    }

    [SkippableFact]
    public void is_read_in_each_of_its_layouts()
    {
        var day = LoadProfiles.Read(Open(Typed.Sample("ercot/backcast-profile-excerpt.csv")), Typed.NoFault).ToList()[
            0
        ];
        var epw = Typed.Sample("ercot/weather-houston-tmy3-july.epw");
        var july = StationWeather.Read(epw, Typed.NoFault).ToList();

        Assert.Equal(
            ("RESHIWR", "NCENT", false, 96, 0.584m),
            (day.ProfileType, day.WeatherZone, day.Forecast, day.Kwh.Count, day.Kwh[^1])
        );
        Assert.Contains(
            new ZoneLoad("NCENT", Instant.FromUtc(2026, 9, 28, 5, 0), 16704.14m),
            WeatherZones.ReadLoad(Open(Typed.Sample("ercot/load-by-weather-zone-np6-345-excerpt.csv")), Typed.NoFault)
        );
        Assert.True(StationWeather.Recognises(epw));
        Assert.Equal((744, Instant.FromUtc(1991, 7, 1, 6, 0), 78.98m), (july.Count, july[0].Start, july[0].Fahrenheit));
    }

    [Theory]
    [InlineData("03/08/2026", 92, true)]
    [InlineData("03/08/2026", 96, false)]
    [InlineData("11/01/2026", 100, true)]
    [InlineData("11/01/2026", 96, false)]
    [InlineData("11/02/2026", 95, false)]
    public void of_profiles_needs_as_many_quarter_hours_as_the_day_has(string day, int count, bool taken)
    {
        var text =
            $"PType_WZ,Date,ADDTIME,{string.Join(',', Enumerable.Range(1, 100).Select(n => $"int_kWh{n}"))}\nRESLOWR_COAST,{day},01/01/2026{string.Concat(Enumerable.Repeat(",0.5", count))}";
        var faults = new List<InputFault>();

        var days = LoadProfiles.Read(Open(Typed.File(text)), faults.Add).ToList();

        Assert.Equal(taken ? [(count, true)] : [], days.Select(read => (read.Kwh.Count, read.Forecast)));
        Assert.Equal(taken ? 0 : 1, faults.Count);
    }

    [Fact]
    public void of_weather_is_not_confused_with_a_load_forecast()
    {
        var faults = new List<InputFault>();
        var hours = WeatherZones
            .ReadWeather(
                Open(
                    Typed.File(
                        """
                        DeliveryDate,HourEnding,Coast,East,FarWest,North,NorthCentral,SouthCentral,Southern,West,DSTFlag
                        07/01/2026,1:00,81,82,83,84,85,86,87,88,N
                        07/01/2026,2:00,15000,82,83,84,85,86,87,88,N
                        """
                    )
                ),
                faults.Add
            )
            .ToList();

        Assert.Equal(86, hours.Single(hour => hour.Place == "SCENT").Fahrenheit);
        Assert.Equal(3, Assert.Single(faults).Line);
    }

    [Fact]
    public void of_losses_takes_a_fraction_or_a_percentage_but_not_a_bare_percent()
    {
        var faults = new List<InputFault>();
        var factors = LossFactors.Read(
            Open(
                Typed.File(
                    "Loss Code,TDSP,From,Rate\nTransmission,,2026-01-01,2%\na,1039940674000,2026-01-01 00:15,0.05\nB,1039940674000,2026-01-01,5"
                )
            ),
            faults.Add
        );

        Assert.Equal(
            [
                new("transmission", null, Instant.FromUtc(2026, 1, 1, 6, 0), 0.02m),
                new("A", "1039940674000", Instant.FromUtc(2026, 1, 1, 6, 15), 0.05m),
            ],
            factors.ToList()
        );
        Assert.Contains("Write 2.5% or 0.025", Assert.Single(faults).Cause);
    }

    private static Table Open(InputFile file) => Table.Open(file, Kinds);
}
