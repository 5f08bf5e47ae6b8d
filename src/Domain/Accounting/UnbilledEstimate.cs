using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Accounting;

/// <summary>What a service is taken to have used on one day that is not billed.</summary>
/// <param name="Shape">Its quarter hours, in any unit. Null where they are taken to be even.</param>
public sealed record UnbilledDay(LocalDate Day, decimal Quantity, double[]? Shape = null, decimal Exported = 0)
{
    /// <summary>Null unless the meter has reported the whole day.</summary>
    /// <param name="stored">From <see cref="MeterDay.Standing"/>.</param>
    public static UnbilledDay? Metered(EsiId esiid, LocalDate day, Dictionary<(long, EsiId, bool), MeterDay> stored) =>
        Sound(esiid, day, exported: false, stored) is { } load
            ? new(day, load.Kwh, Array.ConvertAll(load.Values, value => (double)value), ExportedOn(esiid, day, stored))
            : null;

    public static decimal ExportedOn(EsiId esiid, LocalDate day, Dictionary<(long, EsiId, bool), MeterDay> stored) =>
        Sound(esiid, day, exported: true, stored)?.Kwh ?? 0;

    private static DayValues? Sound(
        EsiId esiid,
        LocalDate day,
        bool exported,
        Dictionary<(long, EsiId, bool), MeterDay> stored
    ) =>
        stored.GetValueOrDefault((DaySlot.Of(esiid, day), esiid, exported))?.Unpack() is { IsSound: true } values
            ? values
            : null;
}

/// <summary>Dollars, before tax.</summary>
public readonly record struct UnbilledCharges(decimal Supply, decimal Delivery);

/// <summary>Prices some days that are not billed on the customer's own plan, as their bill will.</summary>
/// <param name="lastDelivery">Dollars a unit on the last bill, for a wires company that has no tariff set up.</param>
public sealed class UnbilledEstimate(Customer customer, Supply supply, decimal lastDelivery, Decision decision)
{
    /// <summary>Of a premise whose peak is not known yet.</summary>
    private const decimal LoadFactor = 0.4m;

    private readonly Catalog catalogue = decision.Catalogue;

    /// <param name="days">In order, with none missing.</param>
    public UnbilledCharges Of(IEnumerable<UnbilledDay> days)
    {
        var periods = days.Chunk(Quote.Days).Select(Price).ToList();
        return new(periods.Sum(period => period.Supply), periods.Sum(period => period.Delivery));
    }

    private UnbilledCharges Price(UnbilledDay[] days)
    {
        var start = days[0].Day;
        var plan = customer.PlanOn(supply, start, start, catalogue);

        // Tiers and credits go by a whole period, so a part of one is its share of a period at the same pace.
        var needsIntervals =
            supply.Contracts.Any(contract => contract.Version(catalogue)?.NeedsIntervals == true)
            || plan?.NeedsIntervals == true;
        var length = needsIntervals ? days.Length : Quote.Days;
        var share = (decimal)days.Length / length;
        var quantity = days.Sum(day => day.Quantity) / share;
        var usage = new MeterUsage("", start, start.PlusDays(length), quantity, new Source(0))
        {
            Unit = supply.Premise.Commodity.Unit(),
            Exported = days.Sum(day => day.Exported) / share,
            PeakKw = quantity / (length * 24 * LoadFactor),
            Intervals = needsIntervals ? IntervalsOf(days) : null,
        };
        var delivery = plan?.Delivery == DeliveryTerms.Bundled ? [] : DeliveryOf(usage);
        var charges = SupplyCharges(usage, delivery)
            ?? SupplyCharges(usage with { Exported = 0 }, delivery)
            ?? quantity * BillingSettings.Of(decision).EstimatePer(usage.Unit);
        return new(charges * share, delivery.Sum(line => line.Exact) * share);
    }

    /// <summary>Null if the plan cannot be priced yet, as for want of wholesale prices.</summary>
    private decimal? SupplyCharges(MeterUsage usage, List<Line> delivery)
    {
        var billable = new BillablePeriod(supply.EsiId, supply.Number, usage, decision.Today)
        {
            Releases = [new(IntervalData.Mismatch, "", decision.Today)],
        };
        var rated = new Rating(customer, billable, decision) { Estimate = new(delivery, []) }.AsAgreed();
        return rated.Hold is null
            ? rated.Lines.Where(line => line is { OneOff: false, Kind: not LineKind.Delivery }).Sum(line => line.Exact)
            : null;
    }

    private List<Line> DeliveryOf(MeterUsage usage)
    {
        var tariff = DeliveryTariff.InForce(catalogue, supply.Premise.Tdsp, customer.ClassOf(supply), usage.Start);
        return DeliveryLines.Estimated(
            (tariff?.Monthly ?? 0) * usage.Period!.Days / Quote.Days,
            usage.Quantity * (tariff?.PerKwh ?? lastDelivery)
        );
    }

    private static IntervalSeries IntervalsOf(UnbilledDay[] days) =>
        IntervalSeries.Pack(QuarterHours.StartOf(days[0].Day), PriceDay.Minutes, days.SelectMany(QuartersOf));

    private static IEnumerable<decimal?> QuartersOf(UnbilledDay day)
    {
        var shape = day.Shape?.Sum() > 0 ? day.Shape : [.. Enumerable.Repeat(1.0, QuarterHours.In(day.Day))];
        var perUnit = (double)day.Quantity / shape.Sum();
        return shape.Select(decimal? (part) => Math.Round((decimal)(part * perUnit), 6));
    }
}
