using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>A period's charges before tax, or why they cannot be worked out.</summary>
public sealed record RatingResult(List<Line> Lines, Product? Product, HoldReason? Hold = null)
{
    /// <inheritdoc cref="IntervalData.LatestSource"/>
    public long? IntervalSource { get; init; }

    /// <summary>Whether the read was spread over the shape of intervals that did not match it.</summary>
    public bool IsSpread { get; init; }

    /// <inheritdoc cref="BillSection.DeviceKwh"/>
    public decimal? DeviceKwh { get; init; }

    /// <inheritdoc cref="BillSection.Choices"/>
    public BillChoices? Choices { get; init; }

    public ImmutableArray<CreditGiven> CreditsGiven { get; init; } = [];

    /// <inheritdoc cref="BillSection.Brokered"/>
    public ImmutableArray<BrokeredKwh> Brokered { get; init; } = [];

    public Money Total => Lines.Sum(line => line.Amount);

    public static implicit operator RatingResult(HoldReason hold) => new([], null, hold);
}

/// <summary>For a prepaid period that has no read or invoice yet.</summary>
/// <param name="Unmetered">Days within it whose intervals have not come, and which are not charged.</param>
public sealed record PeriodEstimate(List<Line> Delivery, List<LocalDate> Unmetered);

/// <summary>
/// Gathers what <see cref="Pricing"/> needs for one period: its products, intervals and wholesale prices.
/// </summary>
/// <param name="lastSource">Leaves out the meter-days that came after it.</param>
public sealed class Rating(
    Customer customer,
    BillablePeriod billable,
    Decision decision,
    long lastSource = long.MaxValue
)
{
    private readonly Supply supply = customer.Supply(billable.EsiId, billable.Service);
    private readonly ReadPeriod period = billable.Usage.Period!;
    private readonly MeterUsage usage = billable.Usage;
    private readonly Catalog catalogue = decision.Catalogue;
    private readonly IntervalData intervalData = new(billable, decision, lastSource);

    /// <summary>In place of what devices have reported by now.</summary>
    public decimal? DeviceKwh { get; init; }

    public PeriodEstimate? Estimate { get; init; }

    /// <summary>Under the customer's own contracts and prices.</summary>
    public RatingResult AsAgreed()
    {
        var spans = new List<ProductSpan>();
        foreach (var days in SplitAtChanges())
        {
            var contract = supply.ContractOn(days.Start);
            if (contract is null || customer.PlanOn(supply, days.Start, period.Start, catalogue) is not { } product)
                return NoProduct($"No product covers {days.Start.Iso()}.", contract?.Product ?? "");
            if (ReasonNotToUse(product, days.Start) is { } reason)
                return NoProduct(reason, product.From > days.Start ? contract.Product : product.Code);
            spans.Add(new(days, product));
        }

        if (BuysBack(spans) && intervalData.MissingExport(supply.Service?.Start) is { } hold)
            return hold;
        var rated = Rate(spans, withOwnPrices: true);
        if (
            rated.Hold is not null
            || Estimate is not null
            || usage.BulkAdjustment
            || supply.Contracts.All(contract => contract.Deal is null)
        )
            return rated;

        var bandwidth = new Bandwidth(supply, billable, decision).Charges();
        return bandwidth.Hold ?? rated with { Lines = [.. rated.Lines, .. bandwidth.Lines] };
    }

    /// <summary>As if the whole period had been on another product.</summary>
    public RatingResult Under(Product product) => Rate([new(period, product)], withOwnPrices: false);

    private static HoldReason NoProduct(string reason, string cause) => new("no-product", reason, cause);

    private static bool BuysBack(List<ProductSpan> spans) => spans.Exists(span => span.Has<Export>());

    /// <summary>The period, cut wherever a contract begins, or an own price or an add-on begins or ends.</summary>
    private IEnumerable<ReadPeriod> SplitAtChanges()
    {
        var contractStarts = supply.Contracts.Skip(1).Select(contract => contract.From);
        var priceDates = supply.PriceChanges.SelectMany(change => new[] { change.From, change.To }).OfType<LocalDate>();
        var addOnDates = customer
            .AddOns.Where(addOn => addOn.IsOn(supply))
            .SelectMany(addOn => new[] { addOn.From, addOn.To })
            .OfType<LocalDate>();
        var changes = contractStarts
            .Concat(priceDates)
            .Concat(addOnDates)
            .Where(date => date > period.Start && date < period.End);

        var start = period.Start;
        foreach (var end in changes.Distinct().Order().Append(period.End))
        {
            yield return new ReadPeriod(start, end);
            start = end;
        }
    }

    private string? ReasonNotToUse(Product product, LocalDate day)
    {
        if (product.From > day)
            return $"No product covers {day.Iso()}: {product.Code} starts on {product.From?.Iso()}.";
        if (Offering.ReasonToRefuse(product, customer.ClassOf(supply), supply.Premise) is { } reason)
            return reason;
        if (product.HasPriceInWrongUnit)
            return $"Product {product.Version} has a price that cannot be in dollars a {usage.Unit}. Correct it.";
        return null;
    }

    private RatingResult Rate(List<ProductSpan> spans, bool withOwnPrices)
    {
        // A split period goes by its intervals where it has them, and otherwise by days.
        var needsIntervals = spans.Exists(span => span.Product.NeedsIntervals);
        var (intervals, fault) = needsIntervals || spans.Count > 1 ? intervalData.Read() : (null, null);
        if (needsIntervals && intervals is null)
            return fault ?? NoProduct($"The product needs intervals for {period}, and none have come.", "intervals");
        if (usage is { PeakKw: null, BulkAdjustment: false } && spans.Exists(span => span.Has<Demand>()))
            return NoProduct($"The product has a demand charge, and the usage for {period} has no demand.", "demand");

        var needsExport = spans.Exists(span => span.MarketOfExport is not null) && intervalData.Exported(usage) > 0;
        var (export, exportFault) = needsExport ? intervalData.ReadExport() : (null, null);
        if (exportFault is not null)
            return exportFault;

        var subPeriods = new List<SubPeriod>();
        foreach (var span in spans)
        {
            var (part, hold) = PartOf(
                span,
                spans,
                intervals,
                export,
                quantityBefore: subPeriods.Sum(earlier => earlier.Quantity)
            );
            if (part is null)
                return hold!;
            subPeriods.Add(withOwnPrices ? WithOwnPrices(part, span.Days.Start) : part);
        }

        var credits = withOwnPrices ? OneTimeCredits.Due(customer, supply, billable, decision) : [];
        if (credits.Count > 0)
            subPeriods[^1] = subPeriods[^1] with { Credits = [.. credits.Select(each => each.Credit)] };

        var delivery = Estimate?.Delivery ?? DeliveryCharges(spans);
        var used = ConsumptionOf(spans, delivery);
        return new RatingResult([.. SupplyCharges(used, subPeriods), .. delivery], spans[^1].Product)
        {
            IntervalSource = intervalData.LatestSource,
            IsSpread = intervalData.IsSpread,
            DeviceKwh = subPeriods.Exists(part => part.DeviceKwh is not null)
                ? subPeriods.Sum(part => part.DeviceKwh)
                : null,
            Choices = spans.Exists(span => span.Product.HasConditions) ? used.Choices : null,
            CreditsGiven = [.. credits.Select(each => each.Given)],
            Brokered = supply.Contracts.Any(contract => contract.Deal is not null)
                ? [.. Brokered(spans, subPeriods)]
                : [],
        };
    }

    /// <summary>One product's days of the period, with all that prices them, or else what it waits for.</summary>
    private (SubPeriod? Part, RatingResult? Hold) PartOf(
        ProductSpan span,
        List<ProductSpan> spans,
        Intervals? intervals,
        Intervals? export,
        decimal quantityBefore
    )
    {
        var (days, product) = span;
        var ownIntervals = intervals?.Within(days);
        var ownExport = span.MarketOfExport is null ? null : export?.Within(days);
        var exportPrices = ownExport is null
            ? []
            : intervalData.Prices(supply.Premise.LoadZone, span.MarketOfExport, days, ownExport.Minutes);
        if (WholesalePrices(product, days, ownIntervals) is not { } wholesale || exportPrices is null)
        {
            var zone = supply.Premise.LoadZone ?? "a load zone, which the point lacks,";
            return (null, NoProduct($"The product needs wholesale prices at {zone} for all of {days}.", "prices"));
        }

        if (DayCost.For(product, supply.Premise, days, decision) is not { } dayCosts)
        {
            decision.WakeOn(decision.Today.PlusDays(1));
            var reason =
                $"The product passes on costs that are not known for all of {days}. "
                + "They need the point's load zone and loss code, and prices.";
            return (null, NoProduct(reason, "costs"));
        }

        // The last takes what is left, so that the parts add up to the meter.
        var quantity =
            days.End == period.End
                ? usage.Quantity - quantityBefore
                : ownIntervals?.Kwh ?? usage.Quantity * days.Days / period.Days;
        var part = new SubPeriod(product, DaysCharged(days), quantity)
        {
            Intervals = ownIntervals,
            Wholesale = [.. wholesale],
            DayCosts = dayCosts,
            Export = ownExport is null ? null : new(ownExport, [.. exportPrices]),
            DeviceKwh = span.Has<Device>() ? DeviceKwhIn(days, spans) : null,
        };
        return (part, null);
    }

    private IEnumerable<BrokeredKwh> Brokered(List<ProductSpan> spans, List<SubPeriod> subPeriods) =>
        from part in spans.Zip(subPeriods)
        group part.Second.Quantity by supply.ContractOn(part.First.Days.Start)?.Deal into kwh
        where kwh.Key is { Broker: not null }
        select new BrokeredKwh(kwh.Key!.Broker!, kwh.Key.IdAt(supply), kwh.Key.Mils, Math.Round(kwh.Sum(), 6));

    private int DaysCharged(ReadPeriod days) =>
        days.Days - (Estimate?.Unmetered.Count(day => day >= days.Start && day < days.End) ?? 0);

    private decimal DeviceKwhIn(ReadPeriod days, List<ProductSpan> spans) =>
        DeviceKwh * days.Days / spans.Where(span => span.Has<Device>()).Sum(span => span.Days.Days)
        ?? DeviceUsage.KwhIn(billable.EsiId, days, decision);

    /// <summary>Empty for a product that does not follow them. Null where it does, and some are missing.</summary>
    private decimal[]? WholesalePrices(Product product, ReadPeriod days, Intervals? intervals) =>
        product.Components.OfType<WholesaleIndex>().FirstOrDefault() is { } index
            ? intervalData.Prices(supply.Premise.LoadZone, index.Market, days, intervals!.Minutes)
            : [];

    private SubPeriod WithOwnPrices(SubPeriod subPeriod, LocalDate day)
    {
        var changes = supply.PriceChanges.Where(change => change.Covers(day)).ToArray();
        var changedPrice = changes.Where(change => change.Price is not null).InForce(day)?.Price;
        return subPeriod with
        {
            OwnPrice = changedPrice ?? supply.ContractOn(day)?.Price,
            OwnDiscounts = [.. changes.Select(change => change.Discount).OfType<Discount>()],
        };
    }

    /// <summary>
    /// Recurring delivery charges are passed on for the days on which the product passes them through.
    /// </summary>
    private List<Line> DeliveryCharges(List<ProductSpan> spans)
    {
        if (billable.Invoice is not { } invoice)
            return [];

        var passThrough = spans.Where(span => span.Product.Delivery == DeliveryTerms.PassThrough);
        var share = (decimal)passThrough.Sum(span => span.Days.Days) / usage.DaysRead;
        return [.. DeliveryLines.Of(invoice, share, catalogue)];
    }

    private Consumption ConsumptionOf(List<ProductSpan> spans, List<Line> delivery) =>
        new(DaysCharged(period), usage.Quantity, usage.Unit)
        {
            PeakKw = usage.PeakKw,
            Choices = customer.ReversedPeriods.FirstOrDefault(reversed => reversed.IsRebilledBy(billable))?.Choices
                ?? BillChoices.Of(customer),
            DemandUnit = usage.DemandUnit ?? MeterUsage.Kw,
            Exported = BuysBack(spans) ? intervalData.Exported(usage) ?? 0 : 0,
            PerKwhDelivery = delivery.Where(line => line.Unit == MeterUsage.Kwh).Sum(line => line.Amount).Dollars,
        };

    private IEnumerable<Line> SupplyCharges(Consumption used, List<SubPeriod> subPeriods)
    {
        var settings = catalogue.Settings<BillingSettings>();
        var title = usage.Unmetered ? "Unmetered Service" : "Usage Adjustment";
        var lines = usage.BulkAdjustment
            ? BulkPricing.Price(used, subPeriods, title, settings)
            : Pricing.Price(used, subPeriods, settings);
        return lines.Select(line => line with { Source = usage.Source });
    }

    private sealed record ProductSpan(ReadPeriod Days, Product Product)
    {
        public bool Has<TComponent>() => Product.Components.Any(component => component is TComponent);

        public PriceMarket? MarketOfExport => Product.Components.OfType<Export>().Max(export => export.Market);
    }
}
