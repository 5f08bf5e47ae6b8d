using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Usage;
using Rep.Storage.Accounting;
using Rep.Storage.Imports;
using Rep.Storage.Usage;

namespace Rep.Operations.Accounting;

internal sealed record UnbilledProduct(string Product, int Services, long Days, Money Amount);

/// <summary>An estimate of what had been earned by the end of a day, and not billed.</summary>
internal static class UnbilledRevenue
{
    private const int ServicesAtOnce = 200;

    /// <summary>A service that has had no bill is taken at its product's average, or failing that the book's.</summary>
    public static async Task<List<UnbilledProduct>> At(Reader reader, Catalog catalogue, LocalDate day)
    {
        var settings = catalogue.Settings<BillingSettings>();
        var services = await Services(reader, settings, day);

        // Prepaid days are in the ledger as soon as they are charged.
        services.RemoveAll(service => catalogue.Product(service.Product, day)?.Prepaid is not null);
        await AddIntervals(reader, services.FindAll(service => service.Days is not null));

        var usual = Rate.Average(services) ?? new(0, 0, null);
        var products = new List<UnbilledProduct>();
        foreach (var product in services.GroupBy(service => service.Product))
        {
            var average = Rate.Average(product) ?? usual;
            var open = product.Where(service => service.Days is not null).ToList();
            var dollars = open.Sum(service =>
                (service.Rate ?? average).For(service, average.PerKwh ?? settings.EstimatePerKwh)
            );
            if (open.Count > 0)
                products.Add(
                    new(product.Key, open.Count, open.Sum(service => (long)service.Days!.Days), Money.Round(dollars))
                );
        }

        return [.. products.OrderByDescending(product => product.Amount)];
    }

    private static async Task<List<Service>> Services(Reader reader, BillingSettings settings, LocalDate day)
    {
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
            .Select(span =>
            {
                var isBilled = latest.TryGetValue((span.Esiid, span.Account), out var last);
                var from = LocalDate.Max(LocalDate.Max(span.Start, billable), isBilled ? last.End : began);
                var days = ReadPeriod.Between(from, LocalDate.Min(span.End ?? end, end));
                return new Service(EsiId.Parse(span.Esiid), span.Product ?? "", days, isBilled ? Rate.Of(last) : null);
            })
            .ToListAsync();
    }

    private static async Task AddIntervals(Reader reader, List<Service> open)
    {
        var all = ReadPeriod.Between(open.Min(s => s.Days?.Start), open.Max(s => s.Days?.End));
        if (all is null || !await reader.HasMeterDays(all))
            return;

        foreach (var services in open.Chunk(ServicesAtOnce))
        {
            var rows = await reader.MeterDaysIn(
                services.SelectMany(service => DaySlot.Of(service.Esiid, service.Days!))
            );
            var standing = MeterDay.Standing(rows);
            foreach (var service in services)
            {
                var days = DaySlot
                    .Of(service.Esiid, service.Days!)
                    .Select(slot => standing.GetValueOrDefault((slot, service.Esiid, false))?.Unpack())
                    .Where(values => values is { IsSound: true })
                    .ToList();
                (service.MeteredDays, service.MeteredKwh) = (days.Count, days.Sum(values => values!.Kwh));
            }
        }
    }

    /// <param name="Days">Those not billed yet, if there are any.</param>
    private sealed record Service(EsiId Esiid, string Product, ReadPeriod? Days, Rate? Rate)
    {
        public int MeteredDays { get; set; }
        public decimal MeteredKwh { get; set; }
    }

    /// <summary>What a bill charged, without delivery or tax.</summary>
    /// <param name="PerKwh">Null if it had no usage.</param>
    private sealed record Rate(decimal Daily, decimal DailyForEnergy, decimal? PerKwh)
    {
        public static Rate Of(BilledSupply billed)
        {
            var days = billed.End.DaysSince(billed.Start);
            var energy = billed.ForEnergy.Dollars;
            return new(
                billed.Amount.Dollars / days,
                energy / days,
                billed.Kwh > 0 ? energy / (decimal)billed.Kwh : null
            );
        }

        public static Rate? Average(IEnumerable<Service> services) =>
            services.Select(service => service.Rate).OfType<Rate>().ToList() is [_, ..] rates
                ? new(rates.Average(r => r.Daily), rates.Average(r => r.DailyForEnergy), rates.Average(r => r.PerKwh))
                : null;

        /// <summary>On a day that has intervals, they take the place of the usual day's energy.</summary>
        public decimal For(Service service, decimal otherPerKwh) =>
            (Daily * service.Days!.Days)
            - (DailyForEnergy * service.MeteredDays)
            + ((PerKwh ?? otherPerKwh) * service.MeteredKwh);
    }
}
