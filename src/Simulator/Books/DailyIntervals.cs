using Rep.Formats.Wholesale;

namespace Rep.Simulator.Books;

/// <summary>
/// The simulator's truth about a day's quarter hours, in watt-hours. A period's days add up to its read.
/// </summary>
public static class DailyIntervals
{
    private const int Sunrise = 28;
    private const int Sunset = 76;

    public static int[] Load(Dice dice, Reading totals, LocalDate day)
    {
        var own = dice.For("intervals").For(DayNumber(day));
        var weights = Clock(day)
            .Select((slot, place) => (slot is >= 28 and < 84 ? 160 : 90) + own.For(place).Whole(0, 60));
        return Share(DayOf(totals.Kwh, totals, day), [.. weights]);
    }

    public static int[] Export(Reading totals, LocalDate day) =>
        Share(
            DayOf(totals.ExportedKwh, totals, day),
            [.. Clock(day).Select(slot => Math.Max(0, (slot - Sunrise) * (Sunset - slot)))]
        );

    private static int DayNumber(LocalDate day) => (day.Year * 400) + day.DayOfYear;

    /// <summary>Where each quarter hour falls on the clock, which changes at 02:00.</summary>
    private static IEnumerable<int> Clock(LocalDate day)
    {
        var count = CentralTime.QuarterHoursIn(day);
        return Enumerable.Range(0, count).Select(place => place < 8 ? place : place + 96 - count);
    }

    private static long DayOf(decimal kwh, Reading totals, LocalDate day)
    {
        var whole = (long)(kwh * 1000);
        var days = Period.DaysBetween(totals.Start, totals.End);
        var before = Period.DaysBetween(totals.Start, day);
        return (whole * (before + 1) / days) - (whole * before / days);
    }

    /// <summary>Each part is the step between two running totals, so that they add up exactly.</summary>
    private static int[] Share(long total, int[] weights)
    {
        var whole = weights.Sum();
        var parts = new int[weights.Length];
        long weighed = 0,
            placed = 0;
        for (var i = 0; i < parts.Length; i++)
        {
            weighed += weights[i];
            parts[i] = (int)((total * weighed / whole) - placed);
            placed += parts[i];
        }

        return parts;
    }
}
