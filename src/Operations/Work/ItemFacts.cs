using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Storage.Customers;
using Rep.Storage.Market;
using Rep.Storage.Usage;

namespace Rep.Operations.Work;

/// <summary>Gathers what rules may ask about work items.</summary>
public static class ItemFacts
{
    public static async Task<List<(HeldItem Item, Facts Facts)>> Of(
        Reader reader,
        IEnumerable<HeldItem> items,
        LocalDate today
    )
    {
        var found = new List<(HeldItem, Facts)>();
        foreach (var chunk in items.Chunk(500))
        {
            string[] points = [.. chunk.Select(item => item.Esiid?.Text).OfType<string>()];
            AccountNumber[] accounts = [.. chunk.Select(item => item.Account).OfType<AccountNumber>()];
            var tdsps = (await reader.TdspsOfItems(points)).ToLookup(row => row.Esiid, row => row.Tdsp);
            var classes = (await reader.ClassesOfAccounts(accounts)).ToLookup(row => row.Account, row => row.Class);
            var products = (await reader.ProductsAt(points)).ToLookup(
                row => (row.Esiid, row.Account),
                row => row.Product
            );
            var usages = (await reader.UsageFactsAt(points)).ToLookup(row => row.Esiid);
            foreach (var item in chunk)
            {
                var usage = usages[item.Esiid].FirstOrDefault(u => u.TransactionId == item.TransactionId)?.Period;
                var ratio = usage is null
                    ? null
                    : Facts.Ratio(
                        usage,
                        usages[item.Esiid].Where(u => u.Standing == Standing.Passed).Select(u => u.Period)
                    );
                found.Add(
                    (
                        item,
                        new Facts(
                            item.Code,
                            item.Cause,
                            tdsps[item.Esiid].FirstOrDefault(),
                            classes[item.Account].FirstOrDefault(),
                            products[(item.Esiid, item.Account)].LastOrDefault(),
                            usage?.Quantity,
                            ratio,
                            item.Amount,
                            (item.Closed ?? today).DaysSince(item.Opened)
                        )
                    )
                );
            }
        }

        return found;
    }
}
