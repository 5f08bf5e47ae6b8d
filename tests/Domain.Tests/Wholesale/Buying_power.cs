using Rep.Domain.Catalogue;
using Rep.Domain.Wholesale;

namespace Rep.Tests.Wholesale;

public class Buying_power
{
    private static readonly LocalDate Monday = new(2026, 6, 1);

    [Theory]
    [InlineData("7x24", 721)]
    [InlineData("5×16", 320)] // 21 weekdays, less Thanksgiving
    [InlineData("2 X 16", 160)]
    [InlineData("7x8", 241)] // with the repeated hour
    [InlineData("0 0 0 0 0 0 0 0 0 0 0 0 0.5 1 0 0 0 0 0 0 0 0 0 0", 45)]
    public void a_block_holds_its_hours_of_November_2026(string block, int mwh)
    {
        var november = new YearMonth(2026, 11).ToDateInterval();
        Assert.Equal(
            mwh,
            Position
                .Hours([], [Bought(block, november.Start, november.End, 1)], november, new([]))
                .Sum(hour => hour.Bought)
        );
    }

    [Fact]
    public void a_position_is_long_by_day_and_short_by_night()
    {
        Purchase[] purchases =
        [
            Bought("5x16", Monday, Monday, 3),
            Bought("7x24", Monday, Monday, 9) with
            {
                Status = PurchaseStatus.Cancelled,
            },
        ];

        var month = Position
            .Months(Position.Hours([Flat(Monday, mw: 2)], purchases, new(Monday, Monday), PricedAt(30)))
            .Single();

        Assert.Equal(
            (48m, 48m, 16m, 16m, 0m),
            (month.LoadMwh, month.BoughtMwh, month.LongMwh, month.ShortMwh, month.OpenValue.Dollars)
        );
    }

    [Fact]
    public void proposed_blocks_meet_the_strategy_and_a_stress_costs_the_rest_at_the_cap()
    {
        var week = new DateInterval(Monday, Monday.PlusDays(6));
        var settings = new WholesaleSettings { HedgeShares = [1, 0.75m] };
        var hours = Position.Hours(
            week.Select(day => Flat(day, mw: 2)),
            [Bought("7x24", week.Start, week.End, 1)],
            week,
            new([])
        );

        Assert.Equal(
            [("5x16", 0.5m), ("2x16", 0.5m), ("7x8", 0.5m)],
            Position.Proposals(hours, Monday.PlusDays(-1), settings).Select(p => (p.Block, p.Mw))
        );
        Assert.Equal(168 * 1.6m * 5000, Position.Stresses(hours, settings).Single().ShortCost.Dollars);
    }

    [Fact]
    public void margin_is_revenue_less_purchases_spot_ancillaries_and_absorbed_delivery()
    {
        var margins = new Margins(
            new(new([], _ => false, 21), new([new("transmission", "", Instant.MinValue, 0.2m)]), []),
            new([Bought("7x24", Monday, Monday, 1.5m)], PricedAt(50), _ => 1, new Dictionary<LocalDate, StatedCost>())
        );
        BilledLoad billed = new(
            "FIXED",
            "FIXED",
            null,
            "LZ_NORTH",
            "1",
            null,
            Monday,
            Monday.PlusDays(1),
            38_400,
            Money.Round(5000),
            Money.Round(100)
        );

        var margin = margins.Of([billed], new(Monday, Monday)).Single();

        // 48 MWh with losses: 36 bought at $40, and 12 at $50.
        Assert.Equal(
            (48m, 1440m, 600m, 48m, 2812m),
            (margin.Mwh, margin.Purchases.Dollars, margin.Spot.Dollars, margin.Ancillary.Dollars, margin.Margin.Dollars)
        );
    }

    [Theory]
    [InlineData(3, 8, 92, 12)]
    [InlineData(11, 1, 100, 4)]
    public void a_day_past_ERCOTs_forecast_is_made_from_like_days_by_the_clock(
        int month,
        int day,
        int quarters,
        int ninth
    )
    {
        var sunday = new LocalDate(2026, month, day);
        ProfileRow Past(int days, double scale) =>
            ProfileRow.Of(
                "P",
                false,
                sunday.PlusDays(-days),
                [.. Enumerable.Range(0, 96).Select(quarter => quarter * scale)]
            );

        var shape = new Profiles(
            [Past(357, 0.5), Past(371, 1.5), Past(360, 99), Past(182, 99)],
            _ => false,
            21
        ).Expected("P", sunday);

        Assert.Equal((true, quarters, ninth, 95), (shape.Estimated, shape.Kwh.Length, shape.Kwh[8], shape.Kwh[^1]));
    }

    [Fact]
    public void a_forecast_is_scored_beside_the_same_day_last_week()
    {
        var actual = new Dictionary<(string, LocalDate), double[]>
        {
            [("LZ_NORTH", Monday)] = Flat(Monday, 2).Kwh,
            [("LZ_NORTH", Monday.PlusDays(-7))] = Flat(Monday, 1.5).Kwh,
        };

        Assert.Equal(
            [new("LZ_NORTH", 2, 1, 0.1m, 0.1m, 0.25m, -0.25m)],
            ForecastError.Of([(Monday.PlusDays(-2), Flat(Monday, 2.2))], actual)
        );
    }

    private static Purchase Bought(string block, LocalDate first, LocalDate last, decimal mw) =>
        new Purchase("P1", "Seller", "north", block, first, last, mw, 40, PurchaseStatus.Confirmed).Checked();

    private static ZoneDay Flat(LocalDate day, double mw) =>
        new("LZ_NORTH", day, [.. Enumerable.Repeat(mw * 250, 96)], [.. Enumerable.Repeat(mw * 250, 96)]);

    private static HourPrices PricedAt(int dollars) =>
        new([new("", "LZ_NORTH", PriceMarket.RealTime, Monday, string.Join(' ', Enumerable.Repeat(dollars, 96)))]);
}
