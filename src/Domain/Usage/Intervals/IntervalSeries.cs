using System.Globalization;

namespace Rep.Domain.Usage;

/// <summary>
/// Evenly spaced values from an instant, packed as text: one for each interval, parted by spaces, and empty where one
/// is missing.
/// </summary>
public sealed record IntervalSeries(Instant Start, int Minutes, string Packed)
{
    /// <summary>What was wrong with the intervals as they came, such as one given twice.</summary>
    public string? Fault { get; init; }

    /// <summary>The places of those that are estimates.</summary>
    public ImmutableArray<int> Estimated { get; init; } = [];

    /// <summary>The date on the transaction that brought them.</summary>
    public LocalDate? Sent { get; init; }

    /// <summary>As <see cref="MeterDay.Revised"/>. They stand against any revision of the day they were sent.</summary>
    public int RevisionOr(LocalDate readOn) => MeterDay.Revision((Sent ?? readOn).At(LocalTime.MaxValue));

    public static IntervalSeries Pack(Instant start, int minutes, IEnumerable<decimal?> values) =>
        new(start, minutes, string.Join(' ', values.Select(v => v?.ToString(CultureInfo.InvariantCulture))));

    public decimal?[] Unpack()
    {
        var values = new decimal?[Packed.AsSpan().Count(' ') + 1];
        var i = 0;
        foreach (var range in Packed.AsSpan().Split(' '))
            values[i++] = Packed.AsSpan(range) is { IsEmpty: false } text
                ? decimal.Parse(text, CultureInfo.InvariantCulture)
                : null;
        return values;
    }

    /// <summary>The values of a period, from series that may cover any part of it. Null where none does.</summary>
    public static decimal?[] Across(ReadPeriod period, int minutes, IEnumerable<IntervalSeries> series)
    {
        var values = new decimal?[(int)(period.EndsAt - period.StartsAt).TotalMinutes / minutes];
        foreach (var part in series)
        {
            var offset = (int)(part.Start - period.StartsAt).TotalMinutes / minutes;
            var unpacked = part.Unpack();
            for (var i = Math.Max(0, -offset); i < unpacked.Length && offset + i < values.Length; i++)
                values[offset + i] = unpacked[i];
        }

        return values;
    }
}
