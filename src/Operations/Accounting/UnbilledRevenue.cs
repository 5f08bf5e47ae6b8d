using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Storage.Accounting;
using Rep.Storage.Imports;

namespace Rep.Operations.Accounting;

internal sealed record UnbilledProduct(string Product, int Services, long Days, Money Amount);

/// <summary>An estimate of what had been earned by the end of a day, and not billed.</summary>
internal static class UnbilledRevenue
{
    /// <summary>A service that has had no bill is taken at its product's average, or failing that the book's.</summary>
    public static async Task<List<UnbilledProduct>> At(Reader reader, Catalog catalogue, LocalDate day)
    {
        var settings = catalogue.Settings<BillingSettings>();
        var end = day.PlusDays(1);
        var billable = end.PlusDays(-settings.BackBillingDays);

        // An account that came from another system was billed there until about a month before this book began.
        var began = (await reader.FirstFileDate() ?? day).PlusDays(-settings.FullPeriodMaxDays);
        var latest = new Dictionary<(string, string), (LocalDate End, decimal Daily)>();
        await foreach (var (esiid, account, from, to, amount) in reader.BilledSupply(billable, end))
        {
            if (to > from && !(latest.TryGetValue((esiid, account), out var known) && known.End >= to))
                latest[(esiid, account)] = (to, amount.Dollars / to.DaysSince(from));
        }

        var services = await reader
            .ServicesBegunBefore(end)
            .Select(s =>
            {
                var billed = latest.TryGetValue((s.Esiid, s.Account), out var last)
                    ? last
                    : ((LocalDate End, decimal Daily)?)null;
                var from = LocalDate.Max(LocalDate.Max(s.Start, billable), billed?.End ?? began);
                return (
                    Product: s.Product ?? "",
                    billed?.Daily,
                    Days: LocalDate.Min(s.End ?? end, end).DaysSince(from)
                );
            })
            .ToListAsync();

        var usual = services.Average(s => s.Daily) ?? 0;
        return
        [
            .. services
                .GroupBy(s => s.Product)
                .Select(product =>
                {
                    var average = product.Average(s => s.Daily) ?? usual;
                    var open = product.Where(s => s.Days > 0).ToList();
                    return new UnbilledProduct(
                        product.Key,
                        open.Count,
                        open.Sum(s => (long)s.Days),
                        Money.Round(open.Sum(s => s.Days * (s.Daily ?? average)))
                    );
                })
                .Where(product => product.Services > 0)
                .OrderByDescending(product => product.Amount),
        ];
    }
}
