using Rep.Domain.Wholesale;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

public sealed class MarginReport(Database database, CatalogueStore catalogues, BookClock clock, Purchases purchaseDesk)
{
    private const int Months = 24;

    /// <summary>From the first day that has been billed to the last, within two years.</summary>
    public async Task<List<ProductMargin>> Of(Actor actor)
    {
        var purchases = await purchaseDesk.All(actor);
        var reader = database;
        var from = Position.MonthOf(await clock.Today()).PlusMonths(-Months);
        var settings = (await catalogues.Current()).Settings<WholesaleSettings>();
        var billed = await reader.BilledLoad(from);
        if (billed.Count == 0)
            return [];

        var days = new DateInterval(LocalDate.Max(from, billed.Min(b => b.Start)), billed.Max(b => b.End).PlusDays(-1));
        var ancillary = (
            await reader.AncillaryPrices(HourlySeries.AncillaryPrice, QuarterHours.StartOf(days.Start))
        ).ToDictionary(hour => hour.Start, hour => (decimal)hour.Price * settings.AncillaryShare);
        var margins = new Margins(
            await Forecasts.Profiles(reader, new(billed.Min(b => b.Start), days.End), settings),
            await Forecasts.Losses(reader),
            await Positions.Prices(reader, days),
            ancillary.GetValueOrDefault,
            await reader.MeteredLoadIn(new(billed.Min(b => b.Start), days.End))
        );

        // A line names its product's version: the code, and the day from which it applies.
        return [.. margins.Of(billed.Select(b => b with { Product = b.Product.Split(" from ")[0] }), purchases, days)];
    }
}
