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
        return customer.Plan.HasIntervals
            ? totals with
            {
                Intervals = Spread(totals, customer.Dice.For("intervals").For(period)),
            }
            : totals;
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

    // Each interval is the step between two rounded running totals, so that they add up exactly.
    private static List<UsageInterval> Spread(Reading totals, Dice dice)
    {
        var zone = CentralTime.Zone;
        var midnight = zone.AtStartOfDay(totals.Start).ToInstant();
        var count = (int)((zone.AtStartOfDay(totals.End).ToInstant() - midnight).TotalMinutes / 15);
        var starts = Enumerable.Range(0, count).Select(index => midnight + Duration.FromMinutes(15 * index)).ToList();
        var weights = starts
            .Select(
                (start, index) => (start.InZone(zone).Hour is >= 7 and < 21 ? 160 : 90) + dice.For(index).Whole(0, 30)
            )
            .ToList();
        var whole = weights.Sum();
        var running = 0;
        var placed = 0m;
        var intervals = new List<UsageInterval>(count);
        for (var index = 0; index < count; index++)
        {
            running += weights[index];
            var soFar = decimal.Round(totals.Kwh * running / whole, 3);
            intervals.Add(new(starts[index], 15, soFar - placed));
            placed = soFar;
        }

        return intervals;
    }
}
