using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Tests.Metering;

public class A_days_intervals
{
    private static readonly EsiId Point = EsiId.Parse("10443720000000001");

    [Fact]
    public void come_back_from_their_packing_as_they_were()
    {
        var dice = new Random(1);
        for (var i = 0; i < 3000; i++)
        {
            var count = dice.GetItems([92, 96, 100], 1)[0];
            var most = (long)Math.Pow(10, dice.Next(11));
            var unit = dice.Next(2) == 0 ? 1 : 1000;
            var least = dice.Next(4) == 0 ? -most : 0;
            bool[] Marks() => dice.Next(2) == 0 ? null : [true, .. dice.GetItems([true, false], count - 1)];
            var day = new DayValues([.. Enumerable.Range(0, count).Select(_ => dice.NextInt64(least, most + 1) * unit)])
            {
                Estimated = Marks(),
                Missing = Marks(),
                IsDoubled = dice.Next(2) == 0,
            };

            var again = DayPacking.Unpack(DayPacking.Pack(day));

            Assert.Equal(day.Values, again.Values);
            Assert.Equal(day.Estimated, again.Estimated);
            Assert.Equal(day.Missing, again.Missing);
            Assert.Equal(day.IsDoubled, again.IsDoubled);
        }
    }

    [Fact]
    public void fall_in_the_same_windows_by_masks_as_one_by_one()
    {
        var dice = new Random(2);
        for (var i = 0; i < 300; i++)
        {
            LocalTime Time() => LocalTime.Midnight.PlusMinutes(10 * dice.Next(144));
            Window Any() =>
                new(0, Time(), Time())
                {
                    Days = [.. Enumerable.Range(1, 8).Where(_ => dice.Next(3) == 0).Cast<PlanDay>()],
                    Months = dice.Next(3) == 0 ? [3, 10] : [],
                };
            var plan = new TimeOfUse(0.1m, [.. Enumerable.Range(0, dice.Next(1, 5)).Select(_ => Any())]);
            var start = (i % 2 == 0 ? new LocalDate(2026, 2, 20) : new LocalDate(2026, 10, 15)).PlusDays(dice.Next(20));
            foreach (var minutes in new[] { 15, 60, 7 })
            {
                var intervals = Intervals.Zero(new(start, start.PlusDays(dice.Next(1, 33))), minutes);
                foreach (ref var value in intervals.Values.AsSpan())
                    value = dice.Next(-100_000, 5_000_000);

                Assert.Equal(PlainWindows.Kwh(plan, intervals), WindowMasks.Of(plan).Kwh(intervals));
                Assert.Equal(intervals.Values.Sum(value => value / 1_000_000m), intervals.Kwh);
            }
        }
    }

    [Theory]
    [InlineData(24, "0.25 0.25 0.25 0.25", true)]
    [InlineData(96, "1 1 1 1", false)]
    [InlineData(288, "3 3 3 3", false)]
    public void of_another_length_become_quarter_hours(int count, string firstHour, bool estimated)
    {
        var day = DayValues.Of([.. Enumerable.Repeat(MicroKwh.PerKwh, count)], null, 96);

        Assert.Equal(firstHour, string.Join(' ', day.Values[..4].Select(value => MicroKwh.ToKwh(value).Spelled())));
        Assert.Equal((96, (decimal)count, estimated), (day.Values.Length, day.Kwh, day.Estimated is not null));
    }

    [Theory]
    [InlineData(3, 1, 4, 2, 2)]
    [InlineData(4, 1, 3, 2, 1)] // the later revision, in the earlier file
    [InlineData(3, 1, 3, 2, 2)]
    public void stand_in_their_latest_revision(int one, long oneSource, int other, long otherSource, long standing)
    {
        MeterDay[] rows =
        [
            Day(2, 1) with
            {
                Revised = one,
                Source = oneSource,
            },
            Day(2, 1) with
            {
                Revised = other,
                Source = otherSource,
            },
        ];

        Assert.Equal(standing, MeterDay.Standing(rows).Values.Single().Source);
        Assert.Equal(standing, MeterDay.Standing(rows.AsEnumerable().Reverse()).Values.Single().Source);
    }

    [Fact]
    public void that_are_missing_are_like_the_others_when_a_read_is_spread()
    {
        var period = new ReadPeriod(new(2026, 2, 2), new(2026, 2, 4));
        var found = PeriodIntervals.Of(period, null, [Day(2, night: 3)]);

        var spread = found.Spread(720);

        // Each day had 48 quarter hours of 3 and 48 of 1, and the read is 720 for 384.
        Assert.Equal("96 of 192 intervals are missing, the first on 2026-02-03.", found.Fault);
        Assert.Equal(
            (720m, 5.625m, 1.875m),
            (spread.Kwh, MicroKwh.ToKwh(spread.Values[96]), MicroKwh.ToKwh(spread.Values[191]))
        );
    }

    private static MeterDay Day(int ofFebruary, long night)
    {
        long[] values = [.. Enumerable.Range(0, 96).Select(place => (place < 48 ? night : 1) * MicroKwh.PerKwh)];
        return new(
            DaySlot.Of(Point, new LocalDate(2026, 2, ofFebruary)),
            1,
            0,
            false,
            false,
            Point,
            DayPacking.Pack(new(values))
        );
    }
}
