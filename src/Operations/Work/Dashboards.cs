using Rep.Domain.Billing;
using Rep.Storage.Billing;
using Rep.Storage.Payments;
using Rep.Storage.Usage;

namespace Rep.Operations.Work;

public sealed class Dashboards(Database database, CatalogueStore catalogues, BookClock clock)
{
    public async Task<Dashboard> Today()
    {
        var at = clock.Now;
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(at);
        var from = today.PlusDays(1 - Dashboard.Days);
        await using var reader = await database.Snapshot();
        var bills = await reader.BillTalliesSince(from);
        var unbilled = await reader.UnbilledQuantities();
        return new(
            at,
            from,
            await reader.CountUsageSince(from),
            new(bills.Sum(b => b.Count), bills.Sum(b => b.Total)),
            bills.Where(b => !b.Touched).Sum(b => b.Count),
            bills.Sum(b => b.Count * b.Date.DaysSince(b.Received)),
            await reader.CountUnsentBills(),
            (await reader.PaymentTallySince(from))!,
            new(unbilled.Count, Money.Round(unbilled.Sum() * catalogue.Settings<BillingSettings>().EstimatePerKwh)),
            await Collections.Aging.OfTheBook(reader, today),
            [
                .. Enumerable
                    .Range(0, Dashboard.Days)
                    .Select(from.PlusDays)
                    .Select(day => (day, bills.Where(b => b.Date == day).Sum(b => b.Total))),
            ]
        )
        {
            Intervals = await reader.HasMeterDays(new(from, today))
                ? await reader.IntervalCoverageOn(today.PlusDays(-1))
                : [],
        };
    }
}
