using Rep.Domain.Market;
using Rep.Operations.Collections;
using Rep.Operations.Wholesale;

namespace Rep.Operations.Accounting;

internal sealed class MarginByMonth() : Report("margin", "Margin", "On billed usage, by the month in which the power was used. It needs ERCOT's profiles and prices")
{
    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days) => new(["Month", "MWh", "Revenue", "Cost", "Margin"],
    [
        .. (await MarginReport.Of(book, actor)).Where(m => m.Month <= days.End && m.Month.PlusMonths(1) > days.Start).GroupBy(m => m.Month).Select(object?[] (month) =>
            [MonthName(month.Key), month.Sum(m => m.Mwh), month.Sum(m => m.Revenue), month.Sum(m => m.Revenue - m.Margin), month.Sum(m => m.Margin)]),
    ])
    { Charted = [2, 3, 4], Sums = true };
}

internal sealed class SalesReport() : Report("sales", "Sales by market", "Bills issued in these days and not cancelled, by market, commodity and who sends the bill")
{
    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        var sold = await book.Database.Query<(RetailMarket Market, Commodity Commodity, string Model, long Bills, decimal Quantity, Money Supply, Money Delivery, Money Taxes)>($"""
            SELECT p.market, coalesce(a.commodity, 'electric'), coalesce(a.bill_model, 'single-retailer'), count(DISTINCT s.bill),
                CAST(coalesce(sum(CAST(u.quantity AS numeric)), 0) AS text), sum(s.supply), sum(s.delivery), sum(s.taxes)
            FROM (SELECT l.bill, l.esiid, min(l.start_date) AS start_date, sum(CASE WHEN l.kind IN ('tax', 'delivery') THEN 0 ELSE l.amount END) AS supply,
                    sum(CASE WHEN l.kind = 'delivery' THEN l.amount ELSE 0 END) AS delivery, sum(CASE WHEN l.kind = 'tax' THEN l.amount ELSE 0 END) AS taxes
                FROM bills b JOIN bill_lines l ON l.bill = b.number WHERE b.date >= {days.Start} AND b.date <= {days.End} AND b.status = 'issued' GROUP BY l.bill, l.section, l.esiid) s
            JOIN service_points p ON p.esiid = s.esiid LEFT JOIN utility_accounts a ON a.esiid = s.esiid AND NOT a.former
            LEFT JOIN usages u ON u.esiid = s.esiid AND u.start_date = s.start_date AND EXISTS (SELECT 1 FROM billings g WHERE g.id = u.id AND g.bill = s.bill)
            GROUP BY 1, 2, 3 ORDER BY 1 DESC, 2, 3
            """);
        return new(["Sold as", "Bills", "Usage", "Unit", "Supply", "Delivery", "Taxes"], [.. sold.Select(object?[] (s) =>
            [$"{MarketRules.Of(s.Market).Name} {s.Commodity.Word()}, {s.Model}", s.Bills, Math.Round(s.Quantity, 3), s.Commodity.Unit(), s.Supply, s.Delivery, s.Taxes])])
        { Sums = true };
    }
}

internal sealed class AgingReport() : Report("aging", "Aging", "What was owed on the last night of each month, and now, by days since it was billed")
{
    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        var today = await book.Today();
        var nights = await book.Database.Query<AgingDay>($"SELECT * FROM aging_days WHERE date >= {days.Start} AND date <= {days.End} ORDER BY date");
        if (days.Contains(today))
            nights.Add(await Aging.OfTheBook(book.Database, today));
        return new(["Date", "0–16", "17–30", "31–60", "61–90", "91–120", "Over 120", "Past due"], [.. nights.GroupBy(night => MonthName(night.Date)).Select(month => month.Last())
            .Select(object?[] (n) => [n.Date, n.Current, n.PostCurrent, n.Over30, n.Over60, n.Over90, n.Over120, n.PastDue])])
        { Charted = [1, 7] };
    }
}

internal sealed class ChurnReport() : Report("churn", "Churn", "Services that began and ended. Churn is those lost, as a percent of those at the month's start")
{
    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        var spans = await book.Database.Query<(LocalDate Start, LocalDate? End, long Count)>($"""
            SELECT start_date, ended, count(*) FROM (SELECT start_date, CASE WHEN status = 'C' THEN end_date END AS ended FROM services
                WHERE status NOT IN ('PE', 'R') AND (status <> 'C' OR end_date > start_date)) begun GROUP BY start_date, ended
            """);
        return new(["Month", "At the start", "Gained", "Lost", "At the end", "Churn %"], [.. Months(days).Select(object?[] (month) =>
        {
            var had = spans.Where(s => s.Start < month.Start && !(s.End < month.Start)).Sum(s => s.Count);
            var (gained, lost) = (spans.Where(s => month.Contains(s.Start)).Sum(s => s.Count), spans.Where(s => s.End is { } end && month.Contains(end)).Sum(s => s.Count));
            return [MonthName(month.Start), had, gained, lost, had + gained - lost, had == 0 ? null : Math.Round(100m * lost / had, 1)];
        })])
        { Charted = [2, 3] };
    }
}

internal sealed class UnbilledReport() : Report("unbilled", "Unbilled revenue", "Used by the To date and not billed by then, at each service's latest daily charge, without delivery or tax")
{
    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days) => new(["Product", "Services", "Days not billed", "Estimate"],
        [.. (await UnbilledRevenue.At(book.Database, await book.Catalogue(), LocalDate.Min(days.End, await book.Today()))).Select(object?[] (p) => [p.Product, p.Services, p.Days, p.Amount])])
    { Charted = [3], Sums = true };
}
