using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Settlement;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Wholesale;
using Rep.Operations.Work;
using Rep.Storage.Commercial;
using Rep.Storage.Settlement;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Commercial;

/// <summary>Works out what each recent day cost besides its energy, for the products that pass that through.</summary>
internal sealed class DayCosts(Database database, CatalogueStore catalogues, Outbox outbox) : Job
{
    public override Permission Permission => Permission.ManageWholesale;

    /// <summary>What ERCOT has charged on each of some days, or is expected to.</summary>
    public static async Task<Dictionary<LocalDate, (decimal? Ancillary, decimal Uplift)>> RatesIn(
        Reader reader,
        Catalog catalogue,
        DateInterval days
    )
    {
        var share = catalogue.Settings<WholesaleSettings>().AncillaryShare;
        var settled = (await reader.SettledDaysIn(days)).ToDictionary(each => each.Day);
        var estimates = (
            await reader.AncillaryPrices(HourlySeries.AncillaryPrice, QuarterHours.StartOf(days.Start))
        ).ToLookup(hour => hour.Start.InZone(Ercot.Zone).Date, hour => (decimal?)hour.Price * share);
        return days.ToDictionary(
            day => day,
            day =>
                ErcotRates.Of(
                    settled.GetValueOrDefault(day),
                    estimates[day].Average(),
                    catalogue.Settings<SettlementSettings>().ErcotFee
                )
        );
    }

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (!catalogue.All<Product>().Any(product => product.Components.Any(component => component is PassThrough)))
            return null;

        var days = new DateInterval(today.PlusDays(-catalogue.Settings<BillingSettings>().BackBillingDays), today);
        var rates = await RatesIn(database, catalogue, days);
        var losses = await Forecasts.Losses(database, days);
        var prices = (await database.PricesIn(days)).ToDictionary(each => each.Id);
        var costs =
            from kind in (await database.KindsOfPoint()).DistinctBy(each =>
                (PriceDay.PointOf(each.Zone), each.Tdsp, each.LossCode)
            )
            from day in days
            let factors = losses.On(kind.Tdsp, kind.LossCode, day).Select(factor => (decimal)factor).ToList()
            let spot = losses.Knows(kind.Tdsp, kind.LossCode, day) ? SpotOn(prices, kind.Zone, day) : null
            select new DayCost(
                DayCost.IdOf(kind.Zone, kind.Tdsp, kind.LossCode, day),
                day,
                PerKwh(spot?.Zip(factors, (price, factor) => price * (factor - 1)).Average()),
                PerKwh(rates[day].Ancillary * factors.Average()),
                PerKwh(rates[day].Uplift * factors.Average())!.Value
            );

        var changed = costs.Except(await database.DayCostsSince(days.Start)).ToList();
        var waiting = (await database.AccountsAwaitingCosts()).Select(account =>
            outbox.Message(new(new(Customer.Kind, account), new ReviewAgain()), "day-costs")
        );
        await database.Write([.. changed, .. waiting]);
        await outbox.Settle(cancel);
        return changed.Count == 0 ? null : $"days worked out: {changed.DistinctBy(cost => cost.Day).Count()}";
    }

    private static decimal? PerKwh(decimal? perMwh) => perMwh is { } dollars ? Math.Round(dollars / 1000, 8) : null;

    /// <summary>The prices that load is settled at, or else the nearest to them that the book has.</summary>
    private static decimal?[]? SpotOn(Dictionary<string, PriceDay> prices, string zone, LocalDate day)
    {
        string[] ids =
        [
            PriceDay.IdOf(PriceDay.WeightedPointOf(zone), PriceMarket.RealTime, day),
            PriceDay.IdOf(zone, PriceMarket.RealTime, day),
            PriceDay.IdOf(zone, PriceMarket.DayAhead, day),
        ];
        return ids.Where(prices.ContainsKey)
            .Select(id => IntervalSeries.Across(new(day, day.PlusDays(1)), PriceDay.Minutes, [prices[id].Series]))
            .FirstOrDefault(quarters => !quarters.Contains(null));
    }
}
