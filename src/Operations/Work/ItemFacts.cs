using Rep.Domain.Customers;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Operations.Work;

/// <summary>Gathers what rules may ask about work items.</summary>
internal static class ItemFacts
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
            var (points, accounts) = (
                Sql.In(chunk.Select(item => item.Esiid?.Text).OfType<string>()),
                Sql.In(chunk.Select(item => item.Account).OfType<string>())
            );
            var tdsps = (
                await reader.Query<(EsiId? Esiid, string Tdsp)>(
                    $"SELECT esiid, tdsp FROM service_points WHERE esiid {points}"
                )
            ).ToLookup(row => row.Esiid, row => row.Tdsp);
            var classes = (
                await reader.Query<(string? Account, CustomerClass? Class)>(
                    $"SELECT account, class FROM customers WHERE account {accounts}"
                )
            ).ToLookup(row => row.Account, row => row.Class);
            var products = (
                await reader.Query<(EsiId? Esiid, string? Account, string Product)>(
                    $"SELECT esiid, account, product FROM supplies WHERE esiid {points} ORDER BY number"
                )
            ).ToLookup(row => (row.Esiid, row.Account), row => row.Product);
            var usages = (
                await reader.Query<Used>(
                    $"SELECT esiid, transaction_id, standing, start_date, end_date, quantity FROM usages WHERE esiid {points}"
                )
            ).ToLookup(row => row.Esiid);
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

    private sealed record Used(
        EsiId? Esiid,
        long TransactionId,
        Standing Standing,
        LocalDate StartDate,
        LocalDate EndDate,
        decimal Quantity
    )
    {
        public PastPeriod Period => new(StartDate, EndDate, Quantity);
    }
}
