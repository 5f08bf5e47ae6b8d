using Rep.Formats.Market;
using Rep.Formats.Wholesale;

namespace Rep.Simulator.Books;

/// <summary>What a customer truly used in one period.</summary>
public sealed record Reading(LocalDate Start, LocalDate End, decimal Kwh, decimal ExportedKwh, decimal PeakKw)
{
    // Air conditioning makes the summer peak; heating a small one in winter.
    private static readonly double[] Season = [1.03, 0.93, 0.80, 0.78, 0.94, 1.16, 1.32, 1.36, 1.18, 0.93, 0.80, 0.96];
    private static readonly double[] Sunshine =
    [
        0.70,
        0.80,
        1.05,
        1.20,
        1.25,
        1.15,
        1.10,
        1.05,
        1.00,
        1.05,
        0.85,
        0.70,
    ];

    public IReadOnlyList<UsageInterval> Intervals { get; init; } = [];

    public decimal NightKwh =>
        Intervals
            .Where(interval => interval.Start.InZone(CentralTime.Zone).Hour is >= 21 or < 6)
            .Sum(interval => interval.Kwh);

    public static Reading Of(Customer customer, int period, PartPeriod? part = null)
    {
        var totals = Totals(customer, period, part);
        return customer.Plan.HasIntervals ? totals with { Intervals = Spread(totals, customer.Dice) } : totals;
    }

    /// <summary>Without intervals, which take a thousand times as long to make.</summary>
    public static Reading Totals(Customer customer, int period, PartPeriod? part = null)
    {
        var start = part?.Start ?? customer.ReadDate(period);
        var end = part?.End ?? customer.ReadDate(period + 1);
        var days = Period.DaysBetween(start, end);
        var month = start.PlusDays(days / 2).Month - 1;
        var size = customer.Dice.For("size").Fraction;
        var daily =
            (customer.Plan.IsBusiness ? 70 + (210 * size) : 14 + (26 * size) + (30 * Math.Pow(size, 4)))
            * customer.Size
            * Season[month]
            * customer.Dice.For("weather").For(period).Between(0.95, 1.05);
        return new(
            start,
            end,
            (int)(daily * days),
            customer.Plan == Plan.Solar ? (int)((6 + (9 * size)) * Sunshine[month] * days) : 0,
            customer.Plan.IsBusiness ? (int)(daily / 24 / 0.42 * 10) / 10m : 0
        );
    }

    private static List<UsageInterval> Spread(Reading totals, Dice dice)
    {
        var midnight = CentralTime.StartOf(totals.Start);
        var wattHours = new DateInterval(totals.Start, totals.End.PlusDays(-1)).SelectMany(day =>
            DailyIntervals.Load(dice, totals, day)
        );
        return
        [
            .. wattHours.Select(
                (used, place) => new UsageInterval(midnight + Duration.FromMinutes(15 * place), 15, used / 1000m)
            ),
        ];
    }
}
