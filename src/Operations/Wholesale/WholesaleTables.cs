using Rep.Domain.Wholesale;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

/// <summary>
/// The rows of the wholesale exports. An export has checked its own permission, so these ask in the scheduler's name.
/// </summary>
internal sealed class WholesaleTables(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    ForecastErrors forecastErrors,
    Forecasts forecasts,
    MarginReport marginReport,
    Positions positions,
    MeteredLoads meteredLoads,
    ShapedForecast shapedForecast
)
{
    public Task Refresh(LocalDate today) => meteredLoads.Refresh(today);

    public async Task<string?> MissingProfiles()
    {
        var points = await database.CountPointsWithNoProfile(await clock.Today());
        return points == 0
            ? null
            : $"Service points with no load profile, or one that ERCOT's files lack, add no load: {points}. 'rep export forecast-coverage' counts them by zone.";
    }

    public async Task<IEnumerable<ForecastQuarter>> Forecast() =>
        (await forecasts.Make()).Days.SelectMany(ForecastQuarter.Of);

    public Task<IEnumerable<ZoneHour>> NewYork() => shapedForecast.Make();

    public async Task<IEnumerable<Coverage>> Coverage() => (await forecasts.Make()).Coverage;

    public async Task<IEnumerable<ForecastError>> Errors() => await forecastErrors.Measure(Actor.Scheduler);

    public async Task<IEnumerable<IssuedQuarter>> IssuedForecasts()
    {
        var dates = (await database.ForecastIssueDates()).ToDictionary();
        return from day in database.AllForecastDays().ToBlockingEnumerable()
            where dates.ContainsKey(day.Issue)
            from quarter in ForecastQuarter.Of(day.Load())
            select new IssuedQuarter(
                ForecastQuarter.Local(day.Issue),
                dates[day.Issue],
                quarter.Zone,
                quarter.Start,
                quarter.Kwh,
                quarter.KwhWithLosses,
                quarter.Estimated
            );
    }

    public Task<IEnumerable<ExportedFactor>> Factors() =>
        Task.FromResult(
            from point in database.AllScaleFactors().ToBlockingEnumerable()
            let factor = point.Factor / (decimal)ScaleFactor.One
            select new ExportedFactor(point.Esiid, point.Profile, point.Zone, point.LossCode, factor, point.Basis)
        );

    public async Task<IEnumerable<ExportedHour>> Hours() =>
        from hour in await positions.Hours(Actor.Scheduler)
        let openValue = hour.Price is null ? (Money?)null : Money.Round(hour.Open * hour.Price.Value)
        select new ExportedHour(
            hour.Zone,
            ForecastQuarter.Local(hour.Start),
            Math.Round(hour.Load, 6),
            hour.Bought,
            Math.Round(hour.Open, 6),
            hour.Price,
            openValue
        );

    public async Task<IEnumerable<Proposal>> Proposals() =>
        Position.Proposals(await positions.Hours(Actor.Scheduler), await clock.Today(), await Settings());

    public async Task<IEnumerable<Stress>> Stresses() =>
        Position.Stresses(await positions.Hours(Actor.Scheduler), await Settings());

    public async Task<IEnumerable<GroupMargin>> Margins(MarginGroup by) => await marginReport.Of(Actor.Scheduler, by);

    public async Task<IEnumerable<ProductMargin>> MarginsByPlan() =>
        from m in await Margins(MarginGroup.Plan)
        select new ProductMargin(
            m.Month,
            m.Zone,
            m.Group,
            m.Mwh,
            m.Revenue,
            m.Purchases,
            m.Spot,
            m.Ancillary,
            m.AbsorbedDelivery,
            m.Margin,
            m.UnpricedHours
        );

    public Task<IEnumerable<ExportedValue>> HourlyValues() =>
        Task.FromResult(
            from value in database.AllHourlyValues().ToBlockingEnumerable()
            select new ExportedValue(value.Series, value.Place, ForecastQuarter.Local(value.Start), value.Value)
        );

    private async Task<WholesaleSettings> Settings() => (await catalogues.Current()).Settings<WholesaleSettings>();
}
