namespace Rep.Domain.Usage;

/// <summary>A day's 92, 96 or 100 quarter hours, in <see cref="MicroKwh"/>.</summary>
public sealed record DayValues(long[] Values)
{
    /// <summary>Which of them are estimates. Null if none is.</summary>
    public bool[]? Estimated { get; init; }

    /// <summary>Which of them never came. Only formats 1 and 2 kept a day that was not whole.</summary>
    public bool[]? Missing { get; init; }

    /// <summary>Whether its file gave an interval twice, which only those formats let pass.</summary>
    public bool IsDoubled { get; init; }

    public decimal Kwh => MicroKwh.ToKwh(MicroKwh.Sum(Values));

    public bool IsSound => Missing is null && !IsDoubled;

    /// <summary>
    /// A whole day from intervals of one length. Shorter ones are added up. Longer ones are split evenly, which makes
    /// estimates of them. Null for a length that does not fit the quarter hour.
    /// </summary>
    public static DayValues? Of(long[] values, bool[]? estimated, int quarterHours)
    {
        if (values.Length == quarterHours)
            return new(values) { Estimated = estimated };

        if (values.Length % quarterHours == 0)
        {
            var perQuarter = values.Length / quarterHours;
            return new([.. values.Chunk(perQuarter).Select(parts => parts.Sum())])
            {
                Estimated = estimated?.Chunk(perQuarter).Select(parts => parts.Contains(true)).ToArray(),
            };
        }

        if (quarterHours % values.Length != 0)
            return null;

        var evenly = Enumerable.Repeat(1L, quarterHours / values.Length).ToArray();
        return new([.. values.SelectMany(value => MicroKwh.Share(value, evenly))])
        {
            Estimated = [.. Enumerable.Repeat(true, quarterHours)],
        };
    }
}
