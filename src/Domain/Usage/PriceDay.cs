using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Turns;

namespace Rep.Domain.Usage;

/// <summary>One day's wholesale prices at a settlement point, in dollars a MWh for each quarter hour.</summary>
[Table("prices", Write.Upsert)]
public sealed record PriceDay(string Id, string Zone, PriceMarket Market, LocalDate Day, string Prices) : Row
{
    public const int Minutes = 15;

    public IntervalSeries Series => new(Day.AtStartOfDayInZone(Ercot.Zone).ToInstant(), Minutes, Prices);

    /// <summary>A load zone's settlement point: NORTH is LZ_NORTH.</summary>
    public static string PointOf(string zone) => (zone.Contains('_') ? zone : $"LZ_{zone}").ToUpperInvariant();

    /// <summary>Where a load zone's real-time prices weighted by energy (LZEW) are kept.</summary>
    public static string WeightedPointOf(string zone) =>
        PointOf(zone).Replace("LZ_", "LZEW_", StringComparison.Ordinal);

    public static string IdOf(string zone, PriceMarket market, LocalDate day) =>
        $"{PointOf(zone)}/{market.Word()}/{day.Iso()}";
}
