using Rep.Domain.Accounting;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Wholesale;
using Rep.Storage.Accounting;
using Rep.Storage.Imports;
using Rep.Storage.Usage;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Accounting;

/// <param name="Amount">With delivery.</param>
internal sealed record UnbilledProduct(string Product, int Services, long Days, Money Amount, Money Delivery = default);

/// <summary>An estimate of what had been earned by the end of a day, and not billed.</summary>
internal sealed class UnbilledRevenue(Reader reader, Catalog catalogue, LocalDate day)
{
    private const int ServicesAtOnce = 200;

    /// <summary>The estimate is given its intervals. Wholesale prices are the same for many, and are kept.</summary>
    private readonly Dictionary<Lookup, Row[]> history = [];

    public static Task<List<UnbilledProduct>> At(Reader reader, Catalog catalogue, LocalDate day) =>
        new UnbilledRevenue(reader, catalogue, day).Estimate();

    private async Task<List<UnbilledProduct>> Estimate()
    {
        var services = await Services();
        var open = services.FindAll(service => service.Days is not null);
        if (open.Count == 0)
            return [];

        var days = new DateInterval(open.Min(service => service.Days!.Start), day);
        var profiles = await Forecasts.Profiles(reader, days, catalogue.Settings<WholesaleSettings>());
        var hasIntervals = await reader.HasMeterDays(new(days.Start, day.PlusDays(1)));
        var usual = services.GroupBy(service => service.Product).ToDictionary(product => product.Key, Usual);
        var ofTheBook = Usual(services) ?? new(0, 0);
        var priced = new List<(Service Service, UnbilledCharges Charges)>();
        foreach (var chunk in open.Chunk(ServicesAtOnce))
        {
            var customers = await reader.StatesOf<Customer>(chunk.Select(service => service.Span.Account.Text));
            var factors = (await reader.ScaleFactorsOf(chunk.Select(service => service.Span.Esiid))).ToDictionary(
                factor => factor.Esiid
            );
            var slots = chunk.SelectMany(service => DaySlot.Of(service.Esiid, service.Days!));
            var meterDays = MeterDay.Standing(hasIntervals ? await reader.MeterDaysIn(slots) : []);
            foreach (var service in chunk)
            {
                var last = service.Last ?? usual[service.Product] ?? ofTheBook;
                var use = new ExpectedUse(
                    service.Esiid,
                    meterDays,
                    factors.GetValueOrDefault(service.Span.Esiid),
                    profiles,
                    last.Daily
                );
                priced.Add(
                    (
                        service,
                        await Price(
                            customers[service.Span.Account],
                            service,
                            [.. service.Days!.Dates.Select(use.On)],
                            last
                        )
                    )
                );
            }
        }

        return
        [
            .. priced
                .GroupBy(each => each.Service.Product)
                .Select(product => Total(product.Key, [.. product]))
                .OrderByDescending(product => product.Amount),
        ];
    }

    private static UnbilledProduct Total(string product, List<(Service Service, UnbilledCharges Charges)> priced)
    {
        var delivery = Money.Round(priced.Sum(each => each.Charges.Delivery));
        var supply = Money.Round(priced.Sum(each => each.Charges.Supply));
        return new(
            product,
            priced.Count,
            priced.Sum(each => (long)each.Service.Days!.Days),
            supply + delivery,
            delivery
        );
    }

    private async Task<UnbilledCharges> Price(Customer customer, Service service, List<UnbilledDay> days, LastBill last)
    {
        var supply = customer.Supply(service.Esiid, service.Span.Number);
        return await Reader.Decide(
            history,
            () =>
                new UnbilledEstimate(
                    customer,
                    supply,
                    last.DeliveryPerUnit,
                    new(new(Customer.Kind, customer.Account), catalogue, day, default, history)
                ).Of(days),
            lookup => lookup.RowType == typeof(MeterDay) ? Task.FromResult<Row[]>([]) : reader.History(lookup)
        );
    }

    /// <summary>Prepaid days are left out: they are in the ledger as soon as they are charged.</summary>
    private async Task<List<Service>> Services()
    {
        var settings = catalogue.Settings<BillingSettings>();
        var end = day.PlusDays(1);
        var billable = end.PlusDays(-settings.BackBillingDays);

        // An account that came from another system was billed there until about a month before this book began.
        var began = (await reader.FirstFileDate() ?? day).PlusDays(-settings.FullPeriodMaxDays);
        var latest = new Dictionary<(string, string), BilledSupply>();
        await foreach (var billed in reader.BilledSupply(billable, end))
        {
            var key = (billed.Esiid, billed.Account);
            if (billed.End > billed.Start && !(latest.TryGetValue(key, out var known) && known.End >= billed.End))
                latest[key] = billed;
        }

        return await reader
            .ServicesBegunBefore(end)
            .Where(span => catalogue.Product(span.Product ?? "", day)?.Prepaid is null)
            .Select(span =>
            {
                var isBilled = latest.TryGetValue((span.Esiid, span.Account), out var last);
                var from = LocalDate.Max(LocalDate.Max(span.Start, billable), isBilled ? last.End : began);
                return new Service(
                    span,
                    ReadPeriod.Between(from, LocalDate.Min(span.End ?? end, end)),
                    isBilled ? LastBill.Of(last) : null
                );
            })
            .ToListAsync();
    }

    /// <summary>A service that has had no bill is taken to be like the others.</summary>
    private static LastBill? Usual(IEnumerable<Service> services) =>
        services.Select(service => service.Last).OfType<LastBill>().ToList() is [_, ..] bills
            ? new(bills.Average(bill => bill.Daily), bills.Average(bill => bill.DeliveryPerUnit))
            : null;

    /// <param name="Days">Those not billed yet, if there are any.</param>
    private sealed record Service(ServiceSpan Span, ReadPeriod? Days, LastBill? Last)
    {
        public EsiId Esiid { get; } = EsiId.Parse(Span.Esiid);

        public string Product => Span.Product ?? "";
    }

    /// <param name="Daily">What it used in a day.</param>
    private sealed record LastBill(decimal Daily, decimal DeliveryPerUnit)
    {
        public static LastBill Of(BilledSupply billed) =>
            new(
                (decimal)billed.Kwh / billed.End.DaysSince(billed.Start),
                billed.Kwh > 0 ? billed.Delivery.Dollars / (decimal)billed.Kwh : 0
            );
    }

    /// <summary>A day goes by its intervals, or else by its scaled profile, or else by the last bill.</summary>
    private sealed class ExpectedUse(
        EsiId esiid,
        Dictionary<(long, EsiId, bool), MeterDay> meterDays,
        ScaleFactor? scale,
        Profiles profiles,
        decimal daily
    )
    {
        public UnbilledDay On(LocalDate day)
        {
            if (UnbilledDay.Metered(esiid, day, meterDays) is { } metered)
                return metered;

            var shape = scale?.Profile is { } profile
                ? profiles.Backcast(profile, day) ?? profiles.Expected(profile, day)?.Kwh
                : null;
            var scaled = shape?.Sum() * scale?.Factor / ScaleFactor.One;
            return new(day, (decimal?)scaled ?? daily, shape, UnbilledDay.ExportedOn(esiid, day, meterDays));
        }
    }
}
