using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Settlement;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Wholesale;
using Rep.Storage.Commercial;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Commercial;

/// <summary>All that a day's prices go by, read once.</summary>
internal sealed class PricingInputs
{
    private readonly Dictionary<string, ForwardCurve> curves = [];

    public required CommercialSettings Settings { get; init; }

    public required LocalDate Today { get; init; }

    /// <summary>Those of the set-up first.</summary>
    public required List<PricingArea> Areas { get; init; }

    public static async Task<PricingInputs> Load(Reader reader, Catalog catalogue, LocalDate today)
    {
        var settings = catalogue.Settings<CommercialSettings>();
        var served =
            from kind in await reader.KindsOfPoint()
            let profile = ProfileRow.NameIn(kind.Profile)
            where profile is not null
            select new PricingArea(kind.Tdsp, kind.Zone, profile.Split('_')[1], kind.LossCode);
        var areas = settings
            .MatrixAreas.Concat(served)
            .Select(area => area with { Zone = PriceDay.PointOf(area.Zone) })
            .DistinctBy(area => (area.Tdsp, area.Zone));
        var inputs = new PricingInputs
        {
            Settings = settings,
            Today = today,
            Areas = [.. areas],
        };

        var latest = await reader.LatestCurves(today);
        var prices = (await reader.PricesOfCurves(latest.Select(curve => curve.Id))).ToLookup(price => price.Curve);
        foreach (var curve in latest)
            inputs.curves[curve.Zone] = new(curve, prices[curve.Id]);
        return inputs;
    }

    public bool HasCurve(string zone) =>
        curves.TryGetValue(zone, out var curve) && Today.DaysSince(curve.Date) <= Settings.CurveDays;

    public ForwardCurve CurveOf(string zone) =>
        HasCurve(zone) ? curves[zone]
        : curves.TryGetValue(zone, out var stale)
            ? throw new Refusal(
                $"The latest forward curve for {zone} is of {stale.Date.Iso()}, which is too old to price on. Import today's."
            )
        : throw new Refusal($"There is no forward curve for {zone}.");

    /// <summary>ERCOT's other charges are taken to be those of the last year.</summary>
    public async Task<(Costing Costing, List<string> Cautions)> CostingOf(
        Reader reader,
        Catalog catalogue,
        IReadOnlyCollection<LoadTraits> loads
    )
    {
        var year = new DateInterval(Today.PlusYears(-1), Today);
        var rates = (await DayCosts.RatesIn(reader, catalogue, year)).Values;
        var ancillary = rates.Average(day => day.Ancillary);

        // A day that ERCOT has not settled has only its fee, and says nothing of uplift.
        var fee = catalogue.Settings<SettlementSettings>().ErcotFee;
        var uplift = rates
            .Select(day => day.Uplift)
            .Where(rate => Math.Abs(rate - fee) > fee / 100)
            .DefaultIfEmpty(fee)
            .Average();

        var since = (await reader.LastBackcastDay() ?? Today).PlusYears(-3);
        var profiles = new Profiles(
            await reader.BackcastsOf(loads.Select(load => load.Profile).Distinct(), since),
            Block.IsHoliday,
            catalogue.Settings<WholesaleSettings>().SeasonDays
        );
        var losses = await Forecasts.Losses(reader, new(Today, Today.PlusMonths(OfferTerms.MostMonths)));
        var cautions = new List<string>();
        if (ancillary is null)
            cautions.Add("The book has no ancillary prices from the last year, so that cost is left out.");
        if (loads.Any(load => !losses.Knows(load.Tdsp, load.LossCode, Today)))
            cautions.Add("Some load has no distribution loss factor, so that loss is left out.");
        return (new(profiles, losses, CurveOf, new(ancillary ?? 0, uplift)), cautions);
    }
}
