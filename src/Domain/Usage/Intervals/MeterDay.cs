using System.Globalization;
using Rep.Domain.Turns;

namespace Rep.Domain.Usage;

/// <summary>
/// One revision of one channel of one ESI ID's day. A row is never rewritten: of those for the same day and channel,
/// the latest revision stands.
/// </summary>
/// <param name="Slot">What it is found by. See <see cref="DaySlot"/>.</param>
/// <param name="Source">Its file and its line there, numbered as a market transaction is.</param>
/// <param name="Revised">
/// When its sender last changed it, in seconds since 2000 by the local clock. Zero if nobody said.
/// </param>
/// <param name="Exported">Whether it is what went to the grid, as against the load.</param>
/// <param name="FromRead">Whether it came in an 867, and so goes if that is cancelled.</param>
[Table("meter_days")]
public sealed record MeterDay(
    long Slot,
    long Source,
    int Revised,
    bool Exported,
    bool FromRead,
    EsiId Esiid,
    byte[] Packed
) : Row
{
    public LocalDate Day => DaySlot.DayOf(Slot);

    public static int Revision(LocalDateTime at) =>
        (int)Math.Clamp((at.InUtc().ToInstant() - Instant.FromUtc(2000, 1, 1, 0, 0)).TotalSeconds, 1, int.MaxValue);

    /// <summary>Of the rows for each point, day and channel, the one that stands.</summary>
    public static Dictionary<(long Slot, EsiId Esiid, bool Exported), MeterDay> Standing(IEnumerable<MeterDay> rows)
    {
        var standing = new Dictionary<(long, EsiId, bool), MeterDay>();
        foreach (var row in rows)
        {
            if (!standing.TryGetValue(row.Key, out var other) || row.Supersedes(other))
                standing[row.Key] = row;
        }

        return standing;
    }

    /// <summary>Every revision of both channels of a point's days.</summary>
    public static MeterDay[] Read(EsiId esiid, IEnumerable<LocalDate> days, Decision decision)
    {
        var slots = DaySlot.Of(esiid, days).Select(slot => slot.ToString(CultureInfo.InvariantCulture));
        return [.. decision.Read<MeterDay>(nameof(Slot), slots).Where(row => row.Esiid == esiid)];
    }

    public (long Slot, EsiId Esiid, bool Exported) Key => (Slot, Esiid, Exported);

    public bool Supersedes(MeterDay other) =>
        Revised != other.Revised ? Revised > other.Revised : Source > other.Source;

    public DayValues Unpack() => DayPacking.Unpack(Packed);
}

/// <summary>
/// A meter-day's key in eight bytes: the digits of its date, and then ten that come from its ESI ID. So a day or a
/// month is a range, and a daily file writes only to its own day's part of the index. Two ESI IDs may share a slot.
/// </summary>
public static class DaySlot
{
    private const long PerDay = 10_000_000_000;

    /// <summary>The largest prime below <see cref="PerDay"/>. ESI IDs that are neighbours stay so.</summary>
    private const long Meters = 9_999_999_967;

    public static long Of(EsiId esiid, LocalDate day) => First(day) + MeterOf(esiid);

    public static IEnumerable<long> Of(EsiId esiid, ReadPeriod days) => Of(esiid, days.Dates);

    public static IEnumerable<long> Of(EsiId esiid, IEnumerable<LocalDate> days)
    {
        var meter = MeterOf(esiid);
        return days.Select(day => First(day) + meter);
    }

    public static long First(LocalDate day) => Digits(day) * PerDay;

    public static LocalDate DayOf(long slot)
    {
        var digits = (int)(slot / PerDay);
        return new(digits / 10_000, digits / 100 % 100, digits % 100);
    }

    private static long Digits(LocalDate day) => (day.Year * 10_000) + (day.Month * 100) + day.Day;

    private static long MeterOf(EsiId esiid)
    {
        var rest = 0L;
        foreach (var character in esiid.Text)
            rest = ((rest * 10) + (character & 0xF)) % Meters;
        return rest;
    }
}

/// <summary>Days whose intervals have changed since they were last added up for the wholesale desk.</summary>
/// <param name="EndDate">Excluded.</param>
[Table("changed_days")]
public sealed record ChangedDays(LocalDate StartDate, LocalDate EndDate) : Row;
