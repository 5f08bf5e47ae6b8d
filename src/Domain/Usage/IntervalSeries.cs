using System.Globalization;
using Rep.Domain.Catalogue;
using Rep.Domain.Market;

namespace Rep.Domain.Usage;

/// <summary>
/// Evenly spaced values from an instant, packed as text: one for each interval, parted by spaces, and empty where one
/// is missing.
/// </summary>
public sealed record IntervalSeries(Instant Start, int Minutes, string Packed)
{
    /// <summary>What was wrong with the intervals as they came, such as one given twice.</summary>
    public string? Fault { get; init; }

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

/// <summary>A period's intervals, none missing.</summary>
public sealed record Intervals(Instant Start, int Minutes, ImmutableArray<decimal> Values)
{
    public Instant StartOf(int index) => Start + Duration.FromMinutes((long)index * Minutes);

    public Intervals Within(ReadPeriod part) =>
        this with
        {
            Start = part.StartsAt,
            Values = Values[IndexOf(part.StartsAt)..IndexOf(part.EndsAt)],
        };

    public IEnumerable<(LocalDateTime Start, decimal Value)> ByLocalTime()
    {
        var zone = Ercot.Zone.GetZoneInterval(Start);
        for (var i = 0; i < Values.Length; i++)
        {
            var start = StartOf(i);
            zone = zone.Contains(start) ? zone : Ercot.Zone.GetZoneInterval(start);
            yield return (start.WithOffset(zone.WallOffset).LocalDateTime, Values[i]);
        }
    }

    private int IndexOf(Instant instant) => (int)(instant - Start).TotalMinutes / Minutes;
}

/// <summary>One calendar month of a home's quarter hours.</summary>
/// <param name="Doubled">The days on which the file gave an interval twice.</param>
[Table("intervals", Write.Upsert)]
public sealed record IntervalMonth(
    string Id,
    EsiId Esiid,
    LocalDate Month,
    string Consumed,
    string? Exported,
    ImmutableArray<LocalDate> Doubled,
    long FileId
) : Row
{
    public const int Minutes = 15;

    public IntervalSeries Load => new(Days(Month).StartsAt, Minutes, Consumed);

    public IntervalSeries Export => Load with { Packed = Exported ?? "" };

    public static string IdOf(EsiId esiid, LocalDate date) => $"{esiid}/{date.Iso()[..7]}";

    public static ReadPeriod Days(LocalDate date) =>
        new(date.With(DateAdjusters.StartOfMonth), date.With(DateAdjusters.StartOfMonth).PlusMonths(1));
}

/// <summary>One day's wholesale prices at a settlement point, in dollars a MWh for each quarter hour.</summary>
[Table("prices", Write.Upsert)]
public sealed record PriceDay(string Id, string Zone, PriceMarket Market, LocalDate Day, string Prices) : Row
{
    public const int Minutes = 15;

    public IntervalSeries Series => new(Day.AtStartOfDayInZone(Ercot.Zone).ToInstant(), Minutes, Prices);

    /// <summary>A load zone's settlement point: NORTH is LZ_NORTH.</summary>
    public static string PointOf(string zone) => (zone.Contains('_') ? zone : $"LZ_{zone}").ToUpperInvariant();

    public static string IdOf(string zone, PriceMarket market, LocalDate day) =>
        $"{PointOf(zone)}/{market.Word()}/{day.Iso()}";
}
