using Rep.Domain.Billing;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Operations.Collections;
using Rep.Operations.Wholesale;
using Rep.Storage.Accounting;
using Rep.Storage.Collections;

namespace Rep.Operations.Accounting;

internal sealed class MarginByMonth(Database database, BookClock clock, MarginReport marginReport)
    : FlowReport(
        database,
        clock,
        "margin",
        "Margin",
        "On billed usage, by the month in which the power was used, or else the first that is not closed. It needs ERCOT's profiles and prices"
    )
{
    // The first month of the two years that are worked out is only a part of one.
    protected override LocalDate Horizon(LocalDate today) => today.With(DateAdjusters.StartOfMonth).PlusMonths(-22);

    protected override async Task<IEnumerable<Flow>> Flows(Actor actor) =>
        (await marginReport.Of(actor)).Select(product => new Flow(
            product.Month,
            [(decimal)product.Mwh, product.Revenue.Dollars, product.Margin.Dollars]
        ));

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var months = (await Reported(actor)).Where(month =>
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
        var revenue = Money.Round(month.Figures[1]);
        var margin = Money.Round(month.Figures[2]);
        return [MonthName(month.Day), month.Figures[0], revenue, revenue - margin, margin];
    }
}

internal sealed class SalesReport(Database database)
    : Report(
        "sales",
        "Sales by market",
        "Billed in these days, less what was cancelled in them, by market, commodity and who sends the bill"
    )
{
    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var sold = await database.SalesByMarket(days);
        List<object?[]> rows = [.. sold.Select(RowOf)];

        // A bill of the system that this book was taken over from has no lines here.
        var taxes = -(await database.DailyPostings(Ledger.TaxesPayable, days))
            .Where(p => p.Party == PastBill.Party)
            .Sum(p => p.Amount);
        var supply = -(await database.DailyPostings(Ledger.Revenue, days))
            .Where(p => p.Party == PastBill.Party)
            .Sum(p => p.Amount);
        if (taxes != Money.Zero || supply != Money.Zero)
            rows.Add(["Earlier system's bills, cancelled", null, null, null, supply, Money.Zero, taxes]);
        return new(["Sold as", "Bills", "Usage", "Unit", "Supply", "Delivery", "Taxes"], rows) { Sums = true };
    }

    private static object?[] RowOf(MarketSales sales)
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
}

internal sealed class AgingReport(Database database, BookClock clock)
    : Report("aging", "Aging", "What was owed as each month ended, and now, by days since it was billed")
{
    /// <summary>Null if the night after it was not run.</summary>
    public static async Task<AgingDay?> AtEndOf(Reader reader, LocalDate day) =>
        (await EndsOf(reader, new(day, day))).FirstOrDefault();

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var ends = await EndsOf(database, days);
        var today = await clock.Today();
        if (days.Contains(today))
            ends.Add(await Aging.OfTheBook(database, today));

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

    // Each night's totals are taken as its day begins, so they are those of the end of the day before.
    private static async Task<List<AgingDay>> EndsOf(Reader reader, DateInterval days) =>
        (await reader.AgingDaysAfter(days)).ConvertAll(night =>
            night with
            {
                Date = night.Date.PlusDays(-1),
                Current = night.Current - night.PostedThatDay,
            }
        );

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

internal sealed class ChurnReport(Database database, BookClock clock)
    : FlowReport(
        database,
        clock,
        "churn",
        "Churn",
        "Services that began and ended. Churn is those lost, as a percent of those at the month's start"
    )
{
    private const int Gained = 0,
        Lost = 1;

    protected override async Task<IEnumerable<Flow>> Flows(Actor actor)
    {
        var spans = await Database.ServiceSpanCounts();
        var gains = spans.Select(span => new Flow(span.Start, [span.Count, 0]));
        return gains.Concat(
            spans.Where(span => span.End is not null).Select(span => new Flow(span.End!.Value, [0, span.Count]))
        );
    }

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var flows = await Reported(actor);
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
        var gained = Within(Gained);
        var lost = Within(Lost);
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

internal sealed class UnbilledReport(Database database, CatalogueStore catalogues, BookClock clock)
    : Report(
        "unbilled",
        "Unbilled revenue",
        "Used by the To date and not billed by then: intervals or scaled profiles, priced on each plan, with delivery and before tax"
    )
{
    public override async Task<ClosedReport?> Freeze(LocalDate lastDay) =>
        new(Name, lastDay, JsonText.Of(await UnbilledRevenue.At(database, await catalogues.Current(), lastDay)));

    public override async Task<ReportTable> Table(Actor actor, DateInterval days)
    {
        var day = LocalDate.Min(days.End, await clock.Today());
        var closed = await database.ClosedReportOf(Name, day);
        var products = closed?.Read<List<UnbilledProduct>>()
            ?? await UnbilledRevenue.At(database, await catalogues.Current(), day);
        return new(
            ["Product", "Services", "Days not billed", "Estimate", "Of which delivery"],
            [.. products.Select(object?[] (p) => [p.Product, p.Services, p.Days, p.Amount, p.Delivery])]
        )
        {
            Charted = [3],
            Sums = true,
        };
    }
}
