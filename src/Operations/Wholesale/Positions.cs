using Rep.Domain.Catalogue;
using Rep.Domain.Wholesale;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

public sealed class Positions(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Forecasts forecasts,
    Purchases purchaseDesk
)
{
    /// <summary>Every hour from today to the end of the strategy's last month.</summary>
    public async Task<List<PositionHour>> Hours(Actor actor)
    {
        var purchases = await purchaseDesk.All(actor);
        var today = await clock.Today();
        var settings = (await catalogues.Current()).Settings<WholesaleSettings>();
        var end = Position
            .MonthOf(today)
            .PlusMonths(Math.Clamp(settings.HedgeShares.Length, 1, Purchases.MaxMonthsAhead));
        var days = new DateInterval(today, LocalDate.Max(end.PlusDays(-1), today.PlusDays(6)));
        var forecast = await forecasts.Make(days.Length);

        // A day that could not be forecast is unknown, and not long by all that was bought for it.
        var unknown = forecast
            .Coverage.Select(c => (c.Zone, c.Day))
            .Except(forecast.Days.Select(d => (d.Zone, d.Day)))
            .ToHashSet();
        return Position
            .Hours(forecast.Days, purchases, days, await Prices(database, days))
            .FindAll(hour => !unknown.Contains((hour.Zone, hour.Day)));
    }

    /// <summary>
    /// An hour's price: the mean of its real-time prices once all four are in, and the day-ahead price until then.
    /// </summary>
    public static async Task<Func<string, Instant, decimal?>> Prices(Reader reader, DateInterval days)
    {
        var hours = new Dictionary<(string, Instant), decimal>();
        var rows = await reader.LoadZonePrices(days);
        foreach (var day in rows.OrderBy(row => row.Market == PriceMarket.RealTime))
        {
            foreach (
                var (index, quarters) in day.Series.Unpack().Chunk(4).Index().Where(hour => !hour.Item.Contains(null))
            )
                hours[(day.Zone, QuarterHours.StartOf(day.Day, 4 * index))] = quarters.Average()!.Value;
        }

        return (zone, start) => hours.TryGetValue((zone, start), out var price) ? price : null;
    }
}
