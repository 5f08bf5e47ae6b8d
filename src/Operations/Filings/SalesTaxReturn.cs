using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Operations.Accounting;
using Rep.Storage.Filings;

namespace Rep.Operations.Filings;

internal sealed class SalesTaxReturn(Database database, CatalogueStore catalogues)
    : TaxReturn(
        database,
        catalogues,
        TaxKind.Sales,
        "sales-tax",
        "Sales tax",
        "By the month of the bill. A cancel counts in the month of the cancel"
    )
{
    private const int Exempt = 0,
        Taxable = 1,
        Billed = 2,
        Recovered = 3;

    /// <summary>What a retailer keeps for filing and paying on time.</summary>
    private const decimal TimelyDiscount = 0.005m;

    private readonly Database book = database;

    public override FilingPeriod PeriodOf(LocalDate day, Catalog catalogue)
    {
        var first = day.With(DateAdjusters.StartOfMonth);
        return new(
            first.Iso()[..7],
            first,
            first.With(DateAdjusters.EndOfMonth),
            catalogue.FederalCalendar.OnOrAfter(first.PlusMonths(1).PlusDays(19))
        );
    }

    public override ReportTable TableOf(List<FilingRow> rows, Catalog catalogue) =>
        new(
            ["Month", "Area", "Code", "Sales", "Exempt", "Taxable", "Tax", "Recovered"],
            [
                .. rows.Select(
                    object?[] (row) =>
                        [
                            row.Period,
                            row.Names[0],
                            row.Names[1],
                            SalesOf(row),
                            row.Amount(Exempt),
                            row.Amount(Taxable),
                            row.Amount(Billed),
                            row.Amount(Recovered),
                        ]
                ),
            ]
        );

    /// <summary>Texas's form 01-114, with its list of local taxes, 01-116. Sales are in whole dollars.</summary>
    public override async Task<List<FormLine>> Form(List<FilingRow> rows, Catalog catalogue)
    {
        var elsewhere = (await book.TaxAreasOutsideTexas()).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var texas = rows.FindAll(row => !elsewhere.Contains(row.Names[0]));
        var byJurisdiction = texas.ToLookup(row => JurisdictionOf(row, catalogue));
        var state = byJurisdiction[Tax.State].ToList();
        var due = texas.Sum(row => row.Amount(Billed) - row.Amount(Recovered));
        var discount = Money.Round(Math.Max(due.Dollars, 0) * TimelyDiscount);
        return
        [
            new(
                "Total Texas sales",
                WholeDollars(
                    texas
                        .GroupBy(row => row.Names[0])
                        .Sum(area => area.MaxBy(row => SalesOf(row).Abs()) is { } most ? SalesOf(most) : Money.Zero)
                )
            ),
            new("Taxable sales", WholeDollars(state.Sum(row => row.Amount(Taxable)))),
            new("State tax", state.Sum(row => row.Amount(Billed))),
            .. byJurisdiction
                .Where(local => local.Key != Tax.State)
                .SelectMany(
                    IEnumerable<FormLine> (local) =>
                        [
                            new(
                                $"{local.Key}: amount subject to tax",
                                WholeDollars(local.Sum(row => row.Amount(Taxable)))
                            ),
                            new($"{local.Key}: tax", local.Sum(row => row.Amount(Billed))),
                        ]
                ),
            new("Less tax recovered on bad debts", -texas.Sum(row => row.Amount(Recovered))),
            new("Total tax due", due),
            new("Less the discount for filing on time", -discount),
            new("To pay", due - discount),
        ];
    }

    protected override async Task<IEnumerable<FilingRow>> Live(Reader reader, Catalog catalogue, DateInterval days)
    {
        FilingRow RowOf(string month, string area, string code, params Money[] figures) =>
            new(
                month,
                [catalogue.LatestTax(area, code)?.Area ?? area, code],
                Array.ConvertAll(figures, figure => figure.Dollars)
            );

        var none = Money.Zero;
        return
        [
            .. (await reader.TaxedSalesIn(days))
                .Where(sales => catalogue.KindOfTax(sales.Area, sales.Code) == TaxKind.Sales)
                .Select(sales =>
                    RowOf(sales.Month, sales.Area, sales.Code, sales.Exempt, sales.Taxable, sales.Tax, none)
                ),
            .. (await Posted(reader, Ledger.TaxesPayable, days))
                .Where(each => each.Area == "")
                .Select(each => RowOf(each.Month, "", each.Code, none, none, -each.Amount, none)),
            .. (await Posted(reader, Ledger.TaxesRecovered, days)).Select(each =>
                RowOf(each.Month, each.Area, each.Code, none, none, none, each.Amount)
            ),
        ];
    }

    private static Money SalesOf(FilingRow row) => row.Amount(Exempt) + row.Amount(Taxable);

    private static decimal WholeDollars(Money amount) => Math.Round(amount.Dollars, 0, MidpointRounding.AwayFromZero);

    private static string JurisdictionOf(FilingRow row, Catalog catalogue) =>
        catalogue.LatestTax(row.Names[0], row.Names[1]) switch
        {
            { IsOfState: true } => Tax.State,
            { Jurisdiction: { } code } => $"Local code {code}",
            { } tax => $"{tax.Label} of {tax.Area}",
            null => "Cancelled bills of the earlier system",
        };
}
