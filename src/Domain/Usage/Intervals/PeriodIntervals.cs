namespace Rep.Domain.Usage;

/// <summary>
/// What is known of one channel for a period: from the read itself, from interval files, or from both.
/// </summary>
public sealed class PeriodIntervals
{
    private const int QuarterHour = 15;

    private string? fault;

    private PeriodIntervals(ReadPeriod period, int minutes)
    {
        Intervals = Intervals.Zero(period, minutes);
        Known = new bool[Intervals.Values.Length];
    }

    /// <summary>One that has not come is zero.</summary>
    public Intervals Intervals { get; }

    public bool[] Known { get; }

    public bool IsEmpty => !Known.AsSpan().Contains(true);

    public bool IsWhole => !Known.AsSpan().Contains(false);

    /// <summary>Why they cannot be billed as they are, whatever they add up to.</summary>
    public string? Fault => fault ?? (IsWhole ? null : Missing());

    /// <summary>
    /// A read's own intervals come first. Only a later revision from an interval file takes the place of their day.
    /// </summary>
    /// <param name="stored">Rows of one point, for any days and of both channels.</param>
    public static PeriodIntervals Of(
        ReadPeriod period,
        IntervalSeries? own,
        IEnumerable<MeterDay>? stored = null,
        bool exported = false
    )
    {
        var found = new PeriodIntervals(period, own?.Minutes ?? QuarterHour);
        if (own is not null)
            found.Add(own);
        if (stored is null || found.Intervals.Minutes != QuarterHour)
            return found;

        var ownRevision = own?.RevisionOr(period.End);
        foreach (var row in MeterDay.Standing(stored.Where(row => row.Exported == exported)).Values)
        {
            var isLater = own is null || (!row.FromRead && row.Revised > ownRevision);
            if (isLater && row.Day >= period.Start && row.Day < period.End)
                found.Add(row.Day, row.Unpack());
        }

        return found;
    }

    /// <summary>
    /// A read's total, in the period's own shape. An interval that has not come is like those at its time of day.
    /// </summary>
    public Intervals Spread(decimal kwh)
    {
        var places = Enumerable.Range(0, Known.Length).ToArray();
        var usual = places
            .Where(place => Known[place])
            .GroupBy(TimeOfDay, place => Intervals.Values[place])
            .ToDictionary(same => same.Key, same => same.Sum() / same.Count());
        var shape = Array.ConvertAll(places, place =>
            Math.Max(0, Known[place] ? Intervals.Values[place] : usual.GetValueOrDefault(TimeOfDay(place)))
        );
        if (MicroKwh.Sum(shape) == 0)
            Array.Fill(shape, 1);
        return Intervals with { Values = MicroKwh.Share(MicroKwh.Of(kwh), shape) };

        LocalTime TimeOfDay(int place) => Intervals.LocalStartOf(place).TimeOfDay;
    }

    private void Add(IntervalSeries own)
    {
        fault = own.Fault;
        foreach (var (place, value) in IntervalSeries.Across(Intervals.Period, own.Minutes, [own]).Index())
        {
            if (value is { } kwh && Math.Abs(kwh) <= MicroKwh.MostKwh)
                (Intervals.Values[place], Known[place]) = (MicroKwh.Of(kwh), true);
        }
    }

    private void Add(LocalDate day, DayValues values)
    {
        var first = Intervals.FirstOn(day);
        values.Values.CopyTo(Intervals.Values, first);
        Known.AsSpan(first, values.Values.Length).Fill(true);
        for (var i = 0; i < values.Missing?.Length; i++)
            Known[first + i] = !values.Missing[i];
        if (values.IsDoubled)
            fault ??= $"An interval comes twice on {day.Iso()}.";
    }

    private string Missing()
    {
        var first = Intervals.LocalStartOf(Array.IndexOf(Known, false)).Date;
        return $"{Known.AsSpan().Count(false)} of {Known.Length} intervals are missing, the first on {first.Iso()}.";
    }
}
