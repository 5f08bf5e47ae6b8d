using Rep.Domain.Billing;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Operations.Collections;
using Rep.Operations.Wholesale;

namespace Rep.Operations.Accounting;

internal sealed class MarginByMonth()
    : FlowReport(
        "margin",
        "Margin",
        "On billed usage, by the month in which the power was used, or else the first that is not closed. It needs ERCOT's profiles and prices"
    )
{
    // The first month of the two years that are worked out is only a part of one.
    protected override LocalDate Horizon(LocalDate today) => today.With(DateAdjusters.StartOfMonth).PlusMonths(-22);

    protected override async Task<IEnumerable<Flow>> Flows(Book book, Actor actor) =>
        (await MarginReport.Of(book, actor)).Select(product => new Flow(
            product.Month,
            [(decimal)product.Mwh, product.Revenue.Dollars, product.Margin.Dollars]
        ));

    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        var months = (await Reported(book, actor)).Where(month =>
            month.Day <= days.End && month.Day.PlusMonths(1) > days.Start
        );
        return new(["Month", "MWh", "Revenue", "Cost", "Margin"], [.. months.Select(RowOf)])
        {
            Charted = [2, 3, 4],
            Sums = true,
        };
    }

    private static object?[] RowOf(Flow month)
    {
        var (revenue, margin) = (Money.Round(month.Figures[1]), Money.Round(month.Figures[2]));
        return [MonthName(month.Day), month.Figures[0], revenue, revenue - margin, margin];
    }
}

internal sealed class SalesReport()
    : Report(
        "sales",
        "Sales by market",
        "Billed in these days, less what was cancelled in them, by market, commodity and who sends the bill"
    )
{
    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        var sold = await book.Database.Query<Sales>(
            $"""
            SELECT market, unit, model, count(DISTINCT CASE WHEN sign = 1 THEN bill END) - count(DISTINCT CASE WHEN sign = -1 THEN bill END) AS bills,
                CAST(sum(sign * quantity) AS text) AS quantity, sum(sign * supply) AS supply, sum(sign * delivery) AS delivery, sum(sign * taxes) AS taxes
            FROM ({Sections($"b.date", days, sign: $"1")} UNION ALL {Sections(
                $"b.cancelled",
                days,
                sign: $"-1"
            )}) AS sections
            GROUP BY market, unit, model ORDER BY market DESC, unit, model
            """
        );
        List<object?[]> rows = [.. sold.Select(RowOf)];

        // A bill of the system that this book was taken over from has no lines here.
        var taxes = -(await Postings(book, Ledger.TaxesPayable, days))
            .Where(p => p.Party == PastBill.Party)
            .Sum(p => p.Amount);
        var supply = -(await Postings(book, Ledger.Revenue, days))
            .Where(p => p.Party == PastBill.Party)
            .Sum(p => p.Amount);
        if (taxes != Money.Zero || supply != Money.Zero)
            rows.Add(["Earlier system's bills, cancelled", null, null, null, supply, Money.Zero, taxes]);
        return new(["Sold as", "Bills", "Usage", "Unit", "Supply", "Delivery", "Taxes"], rows) { Sums = true };
    }

    // All of it comes from what was frozen with each bill, so that no later change to an account moves a sale.
    private static Sql Sections(Sql date, DateInterval days, Sql sign) =>
        $"""
            SELECT {sign} AS sign, s.bill, s.supply, s.delivery, s.taxes, coalesce(json(b.bill) ->> 'market', 'texas') AS market,
                coalesce(json(b.bill) -> 'sections' -> s.section -> 'usage' ->> 'unit', 'kWh') AS unit,
                coalesce(json(b.bill) -> 'sections' -> s.section -> 'usage' ->> 'billModel', 'single-retailer') AS model,
                coalesce(CAST(json(b.bill) -> 'sections' -> s.section -> 'usage' ->> 'quantity' AS numeric), 0) AS quantity
            FROM (
                SELECT l.bill, l.section, sum(CASE WHEN l.kind IN ('tax', 'delivery') THEN 0 ELSE l.amount END) AS supply,
                    sum(CASE WHEN l.kind = 'delivery' THEN l.amount ELSE 0 END) AS delivery, sum(CASE WHEN l.kind = 'tax' THEN l.amount ELSE 0 END) AS taxes
                FROM bills b JOIN bill_lines l ON l.bill = b.number WHERE {date} >= {days.Start} AND {date} <= {days.End} GROUP BY l.bill, l.section) AS s
            JOIN bills b ON b.number = s.bill
            """;

    private static object?[] RowOf(Sales sales)
    {
        var commodity = sales.Unit == Commodity.Gas.Unit() ? Commodity.Gas : Commodity.Electric;
        var name = $"{MarketRules.Of(sales.Market).Name} {commodity.Word()}, {sales.Model}";
        return
        [
            name,
            sales.Bills,
            Math.Round(sales.Quantity, 3),
            sales.Unit,
            sales.Supply,
            sales.Delivery,
            sales.Taxes,
        ];
    }

    private sealed record Sales(
        RetailMarket Market,
        string Unit,
        string Model,
        long Bills,
        decimal Quantity,
        Money Supply,
        Money Delivery,
        Money Taxes
    );
}

internal sealed class AgingReport()
    : Report("aging", "Aging", "What was owed as each month ended, and now, by days since it was billed")
{
    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        // Each night's totals are taken as its day begins, so they are those of the end of the day before.
        var nights = await book.Database.Query<AgingDay>(
            $"SELECT * FROM aging_days WHERE date > {days.Start} AND date <= {days.End.PlusDays(1)} ORDER BY date"
        );
        var ends = nights.ConvertAll(night =>
            night with
            {
                Date = night.Date.PlusDays(-1),
                Current = night.Current - night.PostedThatDay,
            }
        );
        var today = await book.Today();
        if (days.Contains(today))
            ends.Add(await Aging.OfTheBook(book.Database, today));

        var months = ends.GroupBy(day => MonthName(day.Date)).Select(month => month.Last());
        return new(
            [
                "Date",
                "0–16",
                "17–30",
                "31–60",
                "61–90",
                "91–120",
                "Over 120",
                "Past due",
                "Credit balances",
                "Receivable",
            ],
            [.. months.Select(RowOf)]
        )
        {
            Charted = [1, 7],
        };
    }

    private static object?[] RowOf(AgingDay day) =>
        [
            day.Date,
            day.Current,
            day.PostCurrent,
            day.Over30,
            day.Over60,
            day.Over90,
            day.Over120,
            day.PastDue,
            -day.Credit,
            day.Total,
        ];
}

internal sealed class ChurnReport()
    : FlowReport(
        "churn",
        "Churn",
        "Services that began and ended. Churn is those lost, as a percent of those at the month's start"
    )
{
    private const int Gained = 0,
        Lost = 1;

    protected override async Task<IEnumerable<Flow>> Flows(Book book, Actor actor)
    {
        var spans = await book.Database.Query<(LocalDate Start, LocalDate? End, long Count)>(
            $"""
            SELECT start_date, ended, count(*) FROM (SELECT start_date, CASE WHEN status = 'C' THEN end_date END AS ended FROM services
                WHERE status NOT IN ('PE', 'R') AND (status <> 'C' OR end_date > start_date)) begun GROUP BY start_date, ended
            """
        );
        var gains = spans.Select(span => new Flow(span.Start, [span.Count, 0]));
        return gains.Concat(
            spans.Where(span => span.End is not null).Select(span => new Flow(span.End!.Value, [0, span.Count]))
        );
    }

    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        var flows = await Reported(book, actor);
        return new(
            ["Month", "At the start", "Gained", "Lost", "At the end", "Churn %"],
            [.. Months(days).Select(month => RowOf(month, flows))]
        )
        {
            Charted = [2, 3],
        };
    }

    private static object?[] RowOf(DateInterval month, List<Flow> flows)
    {
        long Within(int figure) => (long)flows.Where(day => month.Contains(day.Day)).Sum(day => day.Figures[figure]);
        var had = (long)flows.Where(day => day.Day < month.Start).Sum(day => day.Figures[Gained] - day.Figures[Lost]);
        var (gained, lost) = (Within(Gained), Within(Lost));
        return
        [
            MonthName(month.Start),
            had,
            gained,
            lost,
            had + gained - lost,
            had == 0 ? null : Math.Round(100m * lost / had, 1),
        ];
    }
}

internal sealed class UnbilledReport()
    : Report(
        "unbilled",
        "Unbilled revenue",
        "Used by the To date and not billed by then, at each service's latest daily charge, without delivery or tax"
    )
{
    public override async Task<ClosedReport?> Freeze(Book book, LocalDate lastDay) =>
        new(Name, lastDay, JsonText.Of(await UnbilledRevenue.At(book.Database, await book.Catalogue(), lastDay)));

    protected override async Task<ReportTable> Table(Book book, Actor actor, DateInterval days)
    {
        var day = LocalDate.Min(days.End, await book.Today());
        var closed = await book.Database.First<ClosedReport>(
            $"SELECT * FROM closed_reports WHERE report = {Name} AND last_day = {day}"
        );
        var products = closed?.Read<List<UnbilledProduct>>()
            ?? await UnbilledRevenue.At(book.Database, await book.Catalogue(), day);
        return new(
            ["Product", "Services", "Days not billed", "Estimate"],
            [.. products.Select(object?[] (p) => [p.Product, p.Services, p.Days, p.Amount])]
        )
        {
            Charted = [3],
            Sums = true,
        };
    }
}
