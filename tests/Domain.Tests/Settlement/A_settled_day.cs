using Rep.Domain.Catalogue;
using Rep.Domain.Settlement;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Tests.Settlement;

public class A_settled_day
{
    private static readonly LocalDate Day = new(2026, 1, 5);
    private static readonly GridTotals NoTotals = new((_, _) => null, _ => null);

    private static readonly LossRow[] Losses =
    [
        new("transmission", "", Instant.MinValue, 0.02m),
        new("A", "1", Instant.MinValue, 0.05m),
    ];

    [Fact]
    public void prices_load_with_its_losses_at_the_weighted_price_and_purchases_at_the_plain_one()
    {
        // 1 MWh metered is 1.07411 with losses: $17.27 at $16.08, less 1 MWh bought at $16.09.
        var day = Work(Load(Group(1000)), [Bought(4)], Price("LZ_NORTH", 16.09m), Price("LZEW_NORTH", 16.08m));

        Assert.Equal(1.18m, day.Charge("RTEIAMT").Amounts[0].Dollars);
        Assert.Equal(96 * 0.68m, day.Charge("ESACAMT").Total.Dollars);
        Assert.Empty(day.Cautions);
    }

    [Theory]
    [InlineData(1000, 400, 0, "A", 0.644468)] // 600 ÷ 0.95 ÷ 0.98
    [InlineData(400, 1000, 0.1, "A", -0.6)] // A net export has no losses, and no share of what is unaccounted for.
    [InlineData(1000, 0, 0.1, "A", 1.127820)] // Interval meters weigh a half,
    [InlineData(1000, 0, -0.1, "T", 1.010204)] // and on transmission a tenth.
    public void nets_exports_before_losses(double kwh, double exported, decimal unaccounted, string code, decimal mwh)
    {
        var load = Load(
            Group(kwh, exported) with
            {
                LossCode = code,
            },
            losses: [.. Losses, new("ufe", "", Instant.MinValue, unaccounted)]
        );

        Assert.Equal(mwh, Math.Round(load.Loads.Single().Mwh[0], 6));
    }

    [Fact]
    public void scales_a_profile_to_the_read_that_covers_the_day_and_else_to_the_latest()
    {
        var backcast = ProfileRow.Of("RES", forecast: false, Day, [.. Enumerable.Repeat(0.5, 96)]);
        UnmeteredLoad unread = new("LZ_NORTH", "RES", "1", null, null, null, Points: 2, Kwh: 0, Factors: 3);
        var read = unread with { Zone = "LZ_WEST", Start = Day, End = Day.PlusDays(1), Kwh = 480 };
        var load = new AdjustedLoad(Day, new([backcast], _ => false, 21), new([("RES", Day, 48)]), new([])).Add(
            [],
            [unread, read, unread with { Profile = null }]
        );

        Assert.Equal([0.144m, 0.48m], load.Zones.Select(zone => zone.Mwh.Sum()));
        Assert.Contains("Points with no intervals, read or profile add no load: 2.", load.Cautions());
    }

    [Fact]
    public void settles_a_hub_at_the_hub_and_a_day_ahead_award_in_both_markets()
    {
        Purchase[] purchases =
        [
            (Bought(4) with { Zone = "HB_NORTH" }).Checked(),
            Bought(2) with
            {
                Market = PurchaseMarket.DayAhead,
            },
            Bought(-1) with
            {
                Market = PurchaseMarket.DayAhead,
            },
        ];

        var day = Work(
            Load(Group(931)),
            purchases,
            Price("LZ_NORTH", 30),
            Price("HB_NORTH", 20),
            Price("LZ_NORTH", 25, PriceMarket.DayAhead)
        );

        // 1 MWh of load at $30, less 1 MWh at the hub's $20 and a quarter of a MWh at $30.
        Assert.Equal(2.50m, day.Charge("RTEIAMT").Amounts[0].Dollars);
        Assert.Equal((24 * 50m, 24 * -25m), (day.Charge("DAEPAMT").Total.Dollars, day.Charge("DAESAMT").Total.Dollars));
    }

    [Fact]
    public void names_the_prices_that_it_lacks_and_shares_ancillary_services_by_load()
    {
        GridTotals grid = new((service, _) => service == "RRS" ? new(2000, 3) : null, _ => 40_000);

        var day = new DayCharges(Load(Group(931)), [], []).Work(0.63m, grid, null);

        Assert.Equal(
            "RTEIAMT It needs the whole day's real-time prices at LZ_NORTH.",
            $"{day.Missing.Single().Code} {day.Missing[0].Reason}"
        );
        Assert.Equal(24 * 0.60m, day.Charge("DARRAMT").Total.Dollars);
        Assert.Null(day.Charge("DARUAMT"));
    }

    [Theory]
    [InlineData(931, 40, 0.63, 0, 960)] // A wrong price.
    [InlineData(1862, 30, 0.63, 2940.48, 0)] // Twice the load: 96 MWh at $30 and the fee.
    [InlineData(1862, 40, 0.63, 2940.48, 1920)]
    [InlineData(931, 30, 0.73, 0, 9.60)] // A wrong fee.
    public void splits_a_difference_into_volume_and_price(
        double theirKwh,
        decimal theirPrice,
        decimal theirFee,
        decimal volume,
        decimal price
    )
    {
        var ours = Work(Load(Group(931)), [], Price("LZ_NORTH", 30));
        var theirs = new DayCharges(Load(Group(theirKwh)), [], [Price("LZ_NORTH", theirPrice)]).Work(
            theirFee,
            NoTotals,
            null
        );

        var found = new Differences(ours, Stated(theirs)).ByInterval();

        Assert.Equal((volume, price), (found.Sum(each => each.Volume).Dollars, found.Sum(each => each.Price).Dollars));
    }

    [Fact]
    public void is_accrued_by_our_working_and_then_booked_by_the_difference_to_the_statement()
    {
        var worked = SettledDay.Blank(Day) with { Working = Work(Load(Group(931)), [], Price("LZ_NORTH", 30)) };
        ErcotStatement initial = new("S", Day, SettlementRun.Initial, 1, Day, default, default, 1);
        StatementCharge[] stated =
        [
            new("S", "RTEIAMT", 0, Money.Round(3000), default, []),
            new("S", "LARUCAMT", 1, Money.Round(7), default, []),
        ];

        var (accrued, first) = worked.Book([], [], Day);
        var (booked, second) = accrued.Book([initial], stated, Day);

        Assert.Equal(
            ["RTEIAMT $2,880.00", "ESACAMT $60.48", "2026-01-05 -$2,940.48"],
            first.Select(line => $"{line.Party} {line.Amount}")
        );
        Assert.Equal(
            ["RTEIAMT $120.00", "LARUCAMT $7.00", "ESACAMT -$60.48", "2026-01-05 -$66.52"],
            second.Select(line => $"{line.Party} {line.Amount}")
        );
        Assert.Empty(booked.Book([initial], stated, Day).Entry);
    }

    private static string Flat(double value) => QuarterHours.Pack(Enumerable.Repeat(value, 96));

    private static GroupLoad Group(double kwh, double exported = 0) =>
        new(Day, "LZ_NORTH", null, "1", "A", null, 1, 1, 1, 1, Flat(kwh), Flat(exported));

    private static WorkedDay Load(GroupLoad group, LossRow[] losses = null) =>
        new(Day)
        {
            Loads = new AdjustedLoad(Day, new([], _ => false, 21), new([]), new(losses ?? Losses))
                .Add([group], [])
                .Zones,
        };

    private static PriceDay Price(string point, decimal dollars, PriceMarket market = PriceMarket.RealTime) =>
        new("", point, market, Day, Flat((double)dollars));

    private static Purchase Bought(decimal mw) =>
        new("P", "Seller", "LZ_NORTH", "7x24", Day, Day, mw, 40, PurchaseStatus.Confirmed);

    private static WorkedDay Work(WorkedDay load, Purchase[] purchases, params PriceDay[] prices) =>
        new DayCharges(load, purchases, prices).Work(0.63m, NoTotals, null);

    private static List<StatementCharge> Stated(WorkedDay day) =>
        [
            .. day.Charges.Select(charge => new StatementCharge(
                "S",
                charge.Code,
                0,
                charge.Total,
                charge.Total,
                charge.Amounts
            )),
        ];
}
