using Rep.Domain.Market;

namespace Rep.Domain.Usage;

/// <summary>From one read date to the next. The end date is excluded.</summary>
public sealed record ReadPeriod
{
    public ReadPeriod(LocalDate start, LocalDate end)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(start, end);
        (Start, End) = (start, end);
    }

    public LocalDate Start { get; }

    public LocalDate End { get; }

    public int Days => End.DaysSince(Start);

    public Instant StartsAt => Start.AtStartOfDayInZone(Ercot.Zone).ToInstant();

    public Instant EndsAt => End.AtStartOfDayInZone(Ercot.Zone).ToInstant();

    public IEnumerable<LocalDate> Dates => Enumerable.Range(0, Days).Select(Start.PlusDays);

    public static ReadPeriod? Between(LocalDate? start, LocalDate? end) =>
        start < end ? new ReadPeriod(start.Value, end.Value) : null;

    public bool Overlaps(ReadPeriod other) => Start < other.End && other.Start < End;

    public override string ToString() => $"{Start.Iso()} to {End.Iso()}";
}
