using Rep.Formats.Tables;
using Rep.Formats.Tests.Tables;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Tests.Wholesale;

public class An_ERCOT_price_file
{
    [SkippableFact]
    public void of_a_whole_year_prices_every_hour_once()
    {
        var north = Read(Typed.Sample("ercot/rpt.00013060.0000000000000000.DAMLZHBSPP_2022.xlsx"))
            .Where(price => price.Point == "LZ_NORTH")
            .ToDictionary(price => price.Start);

        Assert.Equal(8760, north.Count);
        Assert.Equal(6.69m, north[Instant.FromUtc(2022, 11, 6, 6, 0)].DollarsPerMwh);
        Assert.Equal(7.10m, north[Instant.FromUtc(2022, 11, 6, 7, 0)].DollarsPerMwh);
    }

    [SkippableFact]
    public void of_one_day_or_one_quarter_hour_is_labelled_by_its_end()
    {
        Assert.Equal(
            Instant.FromUtc(2026, 9, 29, 5, 0),
            Read(Typed.Sample("ercot/dam-spp-np4-190-excerpt.csv")).First().Start
        );
        Assert.Contains(
            new SettlementPrice("LZ_NORTH", "LZEW", true, Instant.FromUtc(2026, 9, 29, 16, 0), 19.44m),
            Read(Typed.Sample("ercot/rt-spp-np6-905-excerpt.csv")).Select(price => price with { Line = 0 })
        );
        Assert.Equal(
            new AncillaryValue("RRS", Instant.FromUtc(2026, 9, 29, 5, 0), 0.19m),
            ErcotPrices
                .ReadAncillary(
                    Table.Open(Typed.Sample("ercot/dam-ancillary-np4-188-excerpt.csv"), ErcotPrices.Ancillary),
                    Typed.NoFault
                )
                .First()
        );
    }

    [Fact]
    public void tells_the_repeated_hour_by_its_flag()
    {
        var prices = Read(
            Typed.File(
                """
                Delivery Date,Delivery Hour,Delivery Interval,Repeated Hour Flag,Settlement Point Name,Settlement Point Type,Settlement Point Price
                11/01/2026,2,4,Y,LZ_WEST,LZ,-3.5
                11/01/2026,2,4,N,LZ_WEST,LZ,10
                11/01/2026,24,4,N,LZ_WEST,LZ,10
                """
            )
        );

        Assert.Equal(
            [
                Instant.FromUtc(2026, 11, 1, 7, 45),
                Instant.FromUtc(2026, 11, 1, 6, 45),
                Instant.FromUtc(2026, 11, 2, 5, 45),
            ],
            prices.Select(price => price.Start)
        );
    }

    [Theory]
    [InlineData("03/08/2026,03:00,P,1,N", "clocks skip")]
    [InlineData("03/09/2026,02:00,P,1,Y", "do not go back")]
    [InlineData("03/09/2026,00:00,P,1,N", "01:00 to 24:00")]
    public void refuses_an_hour_that_does_not_exist(string row, string cause)
    {
        var faults = new List<InputFault>();
        Assert.Empty(
            ErcotPrices.Read(
                Table.Open(
                    Typed.File("DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag\n" + row),
                    ErcotPrices.DayAhead
                ),
                faults.Add
            )
        );
        Assert.Contains(cause, Assert.Single(faults).Cause);
    }

    private static IEnumerable<SettlementPrice> Read(InputFile file) =>
        ErcotPrices.Read(Table.Open(file, ErcotPrices.DayAhead, ErcotPrices.RealTime), Typed.NoFault);
}
