using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>A period's charges before tax, or why they cannot be worked out.</summary>
internal sealed record Rated(List<Line> Lines, Product? Product, Doubt? Doubt = null)
{
    public static implicit operator Rated(Doubt doubt) => new([], null, doubt);
}

/// <summary>Gathers what pricing needs for one offered period: its products, intervals and wholesale prices.</summary>
internal sealed class Rating(Customer customer, Offer offer, Decision decision)
{
    private readonly Supply supply = customer.Supply(offer.EsiId, offer.Service);
    private readonly ReadPeriod period = offer.Usage.Period!;
    private readonly MeterUsage usage = offer.Usage;
    private readonly Catalog catalogue = decision.Catalogue;

    /// <summary>Under the customer's own contracts and prices.</summary>
    public Rated AsAgreed()
    {
        var cuts = supply
            .Contracts.Skip(1)
            .Select(c => (LocalDate?)c.From)
            .Concat(supply.PriceChanges.SelectMany(c => new[] { c.From, c.To }))
            .OfType<LocalDate>()
            .Where(date => date > period.Start && date < period.End)
            .Append(period.Start)
            .Append(period.End)
            .Distinct()
            .Order()
            .ToArray();
        var parts = new List<(ReadPeriod, Product)>();
        for (var i = 1; i < cuts.Length; i++)
        {
            var contract = supply.ContractOn(cuts[i - 1]);
            var product = contract?.VersionFor(period.Start, catalogue);
            if (product is null || product.From > cuts[i - 1])
                return NoProduct(
                    $"No product covers {cuts[i - 1].Iso()}{(product is null ? "" : $": {product.Code} starts on {product.From?.Iso()}")}.",
                    contract?.Product ?? ""
                );
            if (Offering.Bars(product, customer.ClassOf(supply), supply.Premise) is { } barred)
                return NoProduct(barred, product.Code);
            if (product.HasPriceInWrongUnit)
                return NoProduct(
                    $"Product {product.Version} has a price that cannot be in dollars a {usage.Unit}. Correct it.",
                    product.Code
                );
            parts.Add((new ReadPeriod(cuts[i - 1], cuts[i]), product));
        }

        return MissingExport(parts) is { } doubt ? doubt : Rate(parts, withOwnPrices: true);
    }

    /// <summary>As if the whole period had been on another product.</summary>
    public Rated Under(Product product) => Rate([(period, product)], withOwnPrices: false);

    private static Doubt NoProduct(string reason, string cause) => new("no-product", reason, cause);

    private static bool BuysBack(List<(ReadPeriod Days, Product Product)> parts) =>
        parts.Exists(part => part.Product.Components.Any(c => c is Export));

    private Stretch WithOwnPrices(Stretch stretch, LocalDate day)
    {
        var changes = supply.PriceChanges.Where(change => change.Covers(day)).ToArray();
        return stretch with
        {
            OwnPrice = changes.Where(change => change.Price is not null).InForce(day)?.Price
                ?? supply.ContractOn(day)?.Price,
            OwnDiscounts = [.. changes.Select(change => change.Discount).OfType<Discount>()],
        };
    }

    // Solar panels do not vanish: a read with no export after one with some has more likely lost a register.
    private Doubt? MissingExport(List<(ReadPeriod Days, Product Product)> parts)
    {
        const string Code = "export-missing";
        if (!BuysBack(parts) || usage.BulkAdjustment || offer.IsReleased(Code) || Exported(usage) is not null)
            return null;

        var earlier = decision
            .Read<UsageRow>(nameof(UsageRow.Esiid), offer.EsiId.Text)
            .Where(row => row is { Standing: not Standing.Void, Usage: { BulkAdjustment: false, Period: not null } })
            .Where(row => row.EndDate <= period.Start && row.StartDate >= supply.Service?.Start);
        if (earlier.MaxBy(row => row.EndDate)?.Usage is not { } last || Exported(last) is not (> 0 and var kwh))
            return null;

        return new Doubt(
            Code,
            $"The usage for {period} has no export, and that for {last.Period} had {kwh.Spelled()} kWh."
        );
    }

    /// <summary>From the read, or else from its intervals. Null if neither says.</summary>
    private decimal? Exported(MeterUsage read)
    {
        if (read.Exported is { } kwh)
            return kwh;

        var values = IntervalSeries.Across(
            read.Period!,
            IntervalMonth.Minutes,
            Months(read.Period!).Select(m => m.Export)
        );
        return values.All(value => value is null) ? null : values.Sum();
    }

    private Rated Rate(List<(ReadPeriod Days, Product Product)> parts, bool withOwnPrices)
    {
        var needsIntervals = parts.Exists(p => p.Product.NeedsIntervals);
        var (intervals, doubt) = needsIntervals || parts.Count > 1 ? ReadIntervals() : (null, null);
        if (needsIntervals && intervals is null)
            return doubt ?? NoProduct($"The product needs intervals for {period}, and none have come.", "intervals");
        if (
            usage is { PeakKw: null, BulkAdjustment: false }
            && parts.Exists(p => p.Product.Components.Any(c => c is Demand))
        )
            return NoProduct($"The product has a demand charge, and the usage for {period} has no demand.", "demand");

        var stretches = new List<Stretch>();
        foreach (var (days, product) in parts)
        {
            var own = intervals?.Within(days);
            var quantity =
                days.End == period.End
                    ? usage.Quantity - stretches.Sum(s => s.Quantity)
                    : own?.Values.Sum() ?? usage.Quantity * days.Days / period.Days;
            var wholesale = product.Components.OfType<WholesaleIndex>().FirstOrDefault() is { } index
                ? ReadPrices(days, index, own!.Minutes)
                : [];
            if (wholesale is null)
                return NoProduct(
                    $"The product needs wholesale prices at {supply.Premise.LoadZone ?? "a load zone, which the point lacks,"} for all of {days}.",
                    "prices"
                );
            var stretch = new Stretch(product, days.Days, quantity) { Intervals = own, Wholesale = [.. wholesale] };
            stretches.Add(withOwnPrices ? WithOwnPrices(stretch, days.Start) : stretch);
        }

        // Where the period is split between terms, recurring delivery is passed on for the days that pass it through.
        var passed =
            (decimal)parts.Where(p => p.Product.Delivery == DeliveryTerms.PassThrough).Sum(p => p.Days.Days)
            / usage.DaysRead;
        var delivery = offer.Invoice is { } invoice ? DeliveryLines.Of(invoice, passed, catalogue) : [];
        var used = new Consumption(period.Days, usage.Quantity, usage.Unit)
        {
            PeakKw = usage.PeakKw,
            DemandUnit = usage.DemandUnit ?? MeterUsage.Kw,
            Exported = BuysBack(parts) ? Exported(usage) ?? 0 : 0,
            PerKwhDelivery = delivery.Where(l => l.Unit == MeterUsage.Kwh).Sum(l => l.Amount).Dollars,
        };
        var settings = catalogue.Settings<BillingSettings>();
        var title = usage.Unmetered == true ? "Unmetered Service" : "Usage Adjustment";
        var priced = usage.BulkAdjustment
            ? BulkPricing.Price(used, stretches, title, settings)
            : Pricing.Price(used, stretches, settings);
        var lines = priced.Select(line => line with { Source = usage.Source });
        return new Rated([.. lines, .. delivery], parts[^1].Product);
    }

    private IReadOnlyList<IntervalMonth> Months(ReadPeriod days) =>
        decision.Read<IntervalMonth>(
            nameof(IntervalMonth.Id),
            days.Dates.Select(date => IntervalMonth.IdOf(offer.EsiId, date))
        );

    private (Intervals?, Doubt?) ReadIntervals()
    {
        var months = usage.Intervals is null ? Months(period) : [];
        var minutes = usage.Intervals?.Minutes ?? IntervalMonth.Minutes;
        var values = IntervalSeries.Across(
            period,
            minutes,
            usage.Intervals is { } own ? [own] : months.Select(m => m.Load)
        );
        var (missing, sum) = (values.Count(v => v is null), values.Sum() ?? 0);
        if (missing == values.Length && usage.Intervals is null)
            return (null, null);

        var settings = catalogue.Settings<UsageSettings>();
        var intervals = new Intervals(period.StartsAt, minutes, [.. values.Select(v => v ?? 0)]);
        var fault = usage.Intervals?.Fault
            ?? months
                .SelectMany(m => m.Doubled)
                .Where(day => day >= period.Start && day < period.End)
                .Select(day => $"An interval comes twice on {day.Iso()}.")
                .FirstOrDefault()
            ?? (
                missing > 0
                    ? $"{missing} of {values.Length} intervals are missing, the first on {intervals.StartOf(Array.IndexOf(values, null)).InZone(Catalog.Central).Date.Iso()}."
                    : null
            )
            ?? (
                Math.Abs(sum - usage.Quantity)
                > Math.Max(settings.IntervalToleranceKwh, Math.Abs(usage.Quantity) * settings.IntervalToleranceRate)
                    ? $"The intervals add up to {sum.Spelled()} kWh, but the summary says {usage.Quantity.Spelled()}."
                    : null
            );
        return fault is null || offer.IsReleased("interval-mismatch")
            ? (intervals, null)
            : (null, new Doubt("interval-mismatch", $"In the period {period}: {fault}"));
    }

    private decimal[]? ReadPrices(ReadPeriod days, WholesaleIndex index, int minutes)
    {
        if (supply.Premise.LoadZone is not { } zone)
            return null;
        foreach (var market in index.Market is { } only ? [only] : Enum.GetValues<PriceMarket>())
        {
            var rows = decision.Read<PriceDay>(
                nameof(PriceDay.Id),
                days.Dates.Select(date => PriceDay.IdOf(zone, market, date))
            );
            var prices = IntervalSeries.Across(days, PriceDay.Minutes, rows.Select(row => row.Series));
            if (Array.IndexOf(prices, null) < 0)
                return
                [
                    .. prices
                        .SelectMany(price => Enumerable.Repeat(price!.Value / 1000, PriceDay.Minutes))
                        .Chunk(minutes)
                        .Select(same => same.Average()),
                ];
        }

        return null;
    }
}
