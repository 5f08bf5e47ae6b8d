using System.Globalization;
using Rep.Domain.Market;

namespace Rep.Domain.Wholesale;

/// <summary>A Texas day's 96 quarter hours, or 92 or 100 when the clocks change.</summary>
public static class QuarterHours
{
    public static Instant StartOf(LocalDate day, int quarter = 0) =>
        day.AtStartOfDayInZone(Ercot.Zone).ToInstant() + Duration.FromMinutes(15 * quarter);

    public static int In(LocalDate day) => (int)(StartOf(day.PlusDays(1)) - StartOf(day)).TotalMinutes / 15;

    /// <summary>Where each falls on the clock, from 0 for midnight to 95. The clocks change at 02:00.</summary>
    public static int[] OnTheClock(LocalDate day)
    {
        var count = In(day);
        return [.. Enumerable.Range(0, count).Select(quarter => quarter < 8 ? quarter : quarter + 96 - count)];
    }

    public static double[] ByHour(double[] quarters) => [.. quarters.Chunk(4).Select(hour => hour.Sum())];

    /// <summary>Of some days that are equally long.</summary>
    public static double[] Sum(IEnumerable<double[]> days) =>
        days.Aggregate((sums, day) => [.. sums.Zip(day, (a, b) => a + b)]);

    public static string Pack(IEnumerable<double> values) =>
        string.Join(' ', values.Select(v => v.ToString("0.#########", CultureInfo.InvariantCulture)));

    public static double[] Unpack(string packed) =>
        Array.ConvertAll(packed.Split(' '), v => double.Parse(v, CultureInfo.InvariantCulture));
}
