using Rep.Domain.Market;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Usage;

/// <summary>A period's intervals, from its first midnight, in <see cref="MicroKwh"/>.</summary>
public sealed record Intervals(ReadPeriod Period, int Minutes, long[] Values)
{
    private readonly Instant start = Period.StartsAt;

    public decimal Kwh => MicroKwh.ToKwh(MicroKwh.Sum(Values));

    public static Intervals Zero(ReadPeriod period, int minutes) =>
        new(period, minutes, new long[(int)(period.EndsAt - period.StartsAt).TotalMinutes / minutes]);

    public Instant StartOf(int index) => start + Duration.FromMinutes((long)index * Minutes);

    public LocalDateTime LocalStartOf(int index) => StartOf(index).InZone(Ercot.Zone).LocalDateTime;

    /// <summary>Where those that start on a day lie in <see cref="Values"/>.</summary>
    public Range PlacesOf(LocalDate day) => FirstOn(day)..FirstOn(day.PlusDays(1));

    public Intervals Within(ReadPeriod part) =>
        part == Period ? this : new(part, Minutes, Values[FirstOn(part.Start)..FirstOn(part.End)]);

    public int FirstOn(LocalDate day)
    {
        var minutes = (int)(QuarterHours.StartOf(day) - start).TotalMinutes;
        return Math.Clamp((minutes + Minutes - 1) / Minutes, 0, Values.Length);
    }
}
