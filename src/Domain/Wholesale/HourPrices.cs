using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Wholesale;

/// <summary>
/// Each hour's price at each settlement point: the mean of its real-time prices once all four are in, and the day-ahead
/// price until then.
/// </summary>
public sealed class HourPrices
{
    private readonly Dictionary<(string Point, PriceMarket Market, Instant Start), decimal> hours = [];

    public HourPrices(IEnumerable<PriceDay> days)
    {
        foreach (var day in days)
        {
            foreach (
                var (hour, quarters) in day.Series.Unpack().Chunk(4).Index().Where(each => !each.Item.Contains(null))
            )
                hours[(day.Zone, day.Market, QuarterHours.StartOf(day.Day, 4 * hour))] = quarters.Average()!.Value;
        }
    }

    public decimal? At(string point, Instant start) =>
        In(PriceMarket.RealTime, point, start) ?? In(PriceMarket.DayAhead, point, start);

    /// <summary>Load settles at its zone's price weighted by energy.</summary>
    public decimal? OfLoad(string zone, Instant start) => At(PriceDay.WeightedPointOf(zone), start) ?? At(zone, start);

    public decimal? In(PriceMarket market, string point, Instant start) =>
        hours.TryGetValue((point, market, start), out var price) ? price : null;
}
