using Rep.Domain.Catalogue;
using Rep.Domain.Settlement;
using Rep.Domain.Wholesale;
using Rep.Storage.Settlement;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

public sealed class MarginReport(Database database, CatalogueStore catalogues, BookClock clock, Purchases purchaseDesk)
{
    private const int Months = 24;

    /// <summary>From the first day that has been billed to the last, within two years.</summary>
    public async Task<List<GroupMargin>> Of(Actor actor, MarginGroup by = MarginGroup.Plan) =>
        (await WithLoad(actor, by)).Margins;

    /// <summary>The same, with the billed periods that it is of.</summary>
    internal async Task<(List<GroupMargin> Margins, List<BilledLoad> Billed)> WithLoad(Actor actor, MarginGroup by)
    {
        var purchases = await purchaseDesk.All(actor);
        var from = Position.MonthOf(await clock.Today()).PlusMonths(-Months);
        var settings = (await catalogues.Current()).Settings<WholesaleSettings>();
        var billed = (await database.BilledLoad(from, by)).ConvertAll(period => WithoutVersion(period, by));
        if (billed.Count == 0)
            return ([], []);

        var read = new DateInterval(billed.Min(period => period.Start), billed.Max(period => period.End).PlusDays(-1));
        var days = new DateInterval(LocalDate.Max(from, read.Start), read.End);
        var ancillary = (
            await database.AncillaryPrices(HourlySeries.AncillaryPrice, QuarterHours.StartOf(days.Start))
        ).ToDictionary(hour => hour.Start, hour => (decimal)hour.Price * settings.AncillaryShare);
        var shapes = new BilledShapes(
            await Forecasts.Profiles(database, read, settings),
            await Forecasts.Losses(database, read),
            await database.MeteredLoadIn(read)
        );
        var costs = new HourlyCosts(
            purchases,
            new(await database.PricesIn(days)),
            ancillary.GetValueOrDefault,
            await StatedCosts(days)
        );
        return ([.. new Margins(shapes, costs).Of(billed, days)], billed);
    }

    private static BilledLoad WithoutVersion(BilledLoad period, MarginGroup by)
    {
        var code = Product.CodeOf(period.Product);
        return period with { Product = code, Group = by == MarginGroup.Plan ? code : period.Group };
    }

    /// <summary>Of the days that have a real-time statement.</summary>
    private async Task<Dictionary<LocalDate, StatedCost>> StatedCosts(DateInterval days)
    {
        var stated = (await database.ErcotStatementsOf(days))
            .Where(each => each is { IsDayAhead: false, Checked: not null })
            .Select(each => each.Day)
            .ToHashSet();
        return (await database.SettledDaysIn(days))
            .Where(day => stated.Contains(day.Day))
            .ToDictionary(day => day.Day, CostOf);

        static StatedCost CostOf(SettledDay day)
        {
            var energy = day.Booked.Where(cost => SettlementCodes.IsEnergy(cost.Code)).Sum(cost => cost.Amount);
            return new(day.Working.Mwh, energy, day.Cost - energy);
        }
    }
}
