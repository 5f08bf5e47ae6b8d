using Rep.Domain.Catalogue;
using Rep.Domain.Wholesale;
using Rep.Storage.Settlement;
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
            .Hours(forecast.Days, purchases, days, new(await database.PricesIn(days)))
            .FindAll(hour => !unknown.Contains((hour.Zone, hour.Day)));
    }
}
