namespace Rep.Formats.Usage;

/// <summary>A day that is put together from a file which gives one interval at a time.</summary>
internal sealed class OpenDay(string esiId, LocalDate day, bool exported, int count, int line)
{
    private readonly long[] values = new long[count];
    private readonly bool[] estimated = new bool[count];
    private readonly LocalDateTime?[] revisions = new LocalDateTime?[count];

    /// <summary>How often each has come in its latest revision.</summary>
    private readonly int[] times = new int[count];

    private bool isContradicted;

    public int Line => line;
    public int Count => count;
    public bool IsWhole => !times.AsSpan().Contains(0);
    public bool HasMidnight => times[0] > 0;

    /// <summary>Of two revisions of an interval, the later stands.</summary>
    public void Add(int place, long microKwh, bool isEstimate, LocalDateTime? revised)
    {
        if (times[place] > 0 && revisions[place] > revised)
            return;

        var isRepeat = times[place] > 0 && revisions[place] == revised;
        isContradicted |= isRepeat && values[place] != microKwh;
        times[place] = isRepeat ? times[place] + 1 : 1;
        (values[place], estimated[place], revisions[place]) = (microKwh, isEstimate, revised);
    }

    /// <summary>A day may come twice over, as where two downloads overlap. One interval alone may not.</summary>
    /// <param name="gapsAreZero">Whether the file leaves out the intervals in which there was nothing.</param>
    /// <exception cref="FormatException">It cannot be taken whole.</exception>
    /// <param name="mayRepeat">Whether the file's kind gives intervals again, with the same value, as it likes.</param>
    public MeteredDay Close(bool gapsAreZero = false, bool mayRepeat = false)
    {
        if (!IsWhole && !gapsAreZero)
            throw new FormatException(MeteredDay.NotWhole(esiId, day, count - times.AsSpan().Count(0), count));
        if (isContradicted || (!mayRepeat && times.Where(each => each > 0).Distinct().Count() > 1))
        {
            throw new FormatException(
                $"An interval of {MeteredDay.Iso(day)} at {esiId} comes twice. None of that day is taken."
            );
        }

        return new(esiId, day, values, line)
        {
            Exported = exported,
            Estimated = estimated,
            Revised = revisions.Max(),
        };
    }
}
