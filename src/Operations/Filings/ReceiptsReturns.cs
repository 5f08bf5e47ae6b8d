using Rep.Domain.Catalogue;
using Rep.Operations.Accounting;

namespace Rep.Operations.Filings;

/// <summary>Texas's miscellaneous gross receipts tax, form 20-103. An area's rate tells its bracket.</summary>
internal sealed class GrossReceiptsReturn(Database database, CatalogueStore catalogues)
    : TaxReturn(
        database,
        catalogues,
        TaxKind.GrossReceipts,
        "gross-receipts",
        "Gross receipts tax",
        "Receipts in cities, by quarter and population. Reimbursements that were billed are receipts too"
    )
{
    /// <summary>Tax Code 182.022.</summary>
    private static readonly Dictionary<string, decimal> Rates = new()
    {
        ["1,001 to 2,499"] = 0.00581m,
        ["2,500 to 9,999"] = 0.0107m,
        ["10,000 or more"] = 0.01997m,
    };

    public override FilingPeriod PeriodOf(LocalDate day, Catalog catalogue)
    {
        var quarter = (day.Month + 2) / 3;
        var first = new LocalDate(day.Year, (3 * quarter) - 2, 1);
        return new(
            $"{day.Year}-Q{quarter}",
            first,
            first.PlusMonths(3).PlusDays(-1),
            catalogue.FederalCalendar.OnOrAfter(first.PlusMonths(4).PlusDays(-1))
        );
    }

    public override ReportTable TableOf(List<FilingRow> rows, Catalog catalogue) =>
        new(
            ["Quarter", "Population", "Receipts", "Rate", "Tax", "Billed"],
            [
                .. rows.Select(
                    object?[] (row) =>
                        [row.Period, row.Names[0], row.Amount(0), Rates[row.Names[0]], TaxOn(row), row.Amount(1)]
                ),
            ]
        )
        {
            Sums = true,
        };

    public override Task<List<FormLine>> Form(List<FilingRow> rows, Catalog catalogue) =>
        Task.FromResult<List<FormLine>>([
            .. rows.SelectMany(
                IEnumerable<FormLine> (row) =>
                    [
                        new($"Taxable receipts, population {row.Names[0]}", row.Amount(0)),
                        new($"Tax at {(100 * Rates[row.Names[0]]).Spelled()}%", TaxOn(row)),
                    ]
            ),
            new("Total tax due", rows.Sum(TaxOn)),
        ]);

    protected override async Task<IEnumerable<FilingRow>> Live(Reader reader, Catalog catalogue, DateInterval days) =>
        from each in await Receipts(reader, catalogue, days)
        let billedAt = each.Sales.Taxable == Money.Zero
            ? catalogue.LatestTax(each.Sales.Area, each.Sales.Code)!.Rate
            : each.Sales.Tax.Dollars / each.Sales.Taxable.Dollars
        let bracket = Rates.MinBy(rate => Math.Abs(rate.Value - billedAt)).Key
        select new FilingRow(
            PeriodOf(FirstOf(each.Sales.Month), catalogue).Name,
            [bracket],
            [each.Receipts.Dollars, each.Sales.Tax.Dollars]
        );

    private static Money TaxOn(FilingRow row) => Money.Round(row.Figures[0] * Rates[row.Names[0]]);
}

/// <summary>Form 20-106. A year runs from July to June, and is named for the year in which it ends.</summary>
internal sealed class AssessmentReturn(Database database, CatalogueStore catalogues)
    : TaxReturn(
        database,
        catalogues,
        TaxKind.Assessment,
        "puc-assessment",
        "PUC assessment",
        "Receipts by month, for the year from July to June"
    )
{
    private const decimal Rate = 0.001667m;

    public override FilingPeriod PeriodOf(LocalDate day, Catalog catalogue)
    {
        var year = day.Month > 6 ? day.Year + 1 : day.Year;
        return new($"{year}", new(year - 1, 7, 1), new(year, 6, 30), new(year, 8, 15));
    }

    public override ReportTable TableOf(List<FilingRow> rows, Catalog catalogue) =>
        new(
            ["Year", "Month", "Receipts", "Billed"],
            [.. rows.Select(object?[] (row) => [row.Period, row.Names[0], row.Amount(0), row.Amount(1)])]
        )
        {
            Sums = true,
        };

    public override Task<List<FormLine>> Form(List<FilingRow> rows, Catalog catalogue) =>
        Task.FromResult<List<FormLine>>([
            .. rows.Select(row => new FormLine($"Receipts of {MonthName(FirstOf(row.Names[0]))}", row.Amount(0))),
            new("Total receipts", rows.Sum(row => row.Amount(0))),
            new($"Assessment, at {Rate.Spelled()}", Money.Round(rows.Sum(row => row.Figures[0]) * Rate)),
        ]);

    protected override async Task<IEnumerable<FilingRow>> Live(Reader reader, Catalog catalogue, DateInterval days) =>
        from each in await Receipts(reader, catalogue, days)
        select new FilingRow(
            PeriodOf(FirstOf(each.Sales.Month), catalogue).Name,
            [each.Sales.Month],
            [each.Receipts.Dollars, each.Sales.Tax.Dollars]
        );
}
