using System.Globalization;
using Rep.Domain.Catalogue;
using Rep.Operations.Accounting;
using Rep.Storage.Filings;

namespace Rep.Operations.Filings;

/// <summary>The credits that back the renewable share on each Facts Label (16 TAC 25.476). One is a MWh.</summary>
internal sealed class RenewableObligation(Database database, CatalogueStore catalogues)
    : Filing(
        database,
        catalogues,
        "renewable-obligation",
        "Renewable obligation",
        "MWh billed in Texas, by the year in which each period ends, times the renewable share that was sold"
    )
{
    private const int Mwh = 0,
        Obligation = 1,
        Revenue = 2;

    public override bool IsOwed(Catalog catalogue) =>
        catalogue.All<Product>().Any(product => product.RenewablePercent > 0);

    public override FilingPeriod PeriodOf(LocalDate day, Catalog catalogue) =>
        FilingPeriod.Year(day.Year, due: new(day.Year + 1, 3, 31));

    public override ReportTable TableOf(List<FilingRow> rows, Catalog catalogue) =>
        new(
            ["Year", "Product", "Percent", "MWh", "Obligation", "Revenue"],
            [
                .. rows.Select(
                    object?[] (row) =>
                        [
                            row.Period,
                            row.Names[0],
                            decimal.Parse(row.Names[1], CultureInfo.InvariantCulture),
                            Math.Round(row.Figures[Mwh], 3),
                            Math.Round(row.Figures[Obligation], 3),
                            row.Amount(Revenue),
                        ]
                ),
            ]
        )
        {
            Sums = true,
        };

    public override Task<List<FormLine>> Form(List<FilingRow> rows, Catalog catalogue) =>
        Task.FromResult<List<FormLine>>([
            new("MWh sold", Math.Round(rows.Sum(row => row.Figures[Mwh]), 3)),
            new("MWh sold as renewable", Math.Round(rows.Sum(row => row.Figures[Obligation]), 3)),
            new("Credits to retire", Math.Ceiling(rows.Sum(row => row.Figures[Obligation]))),
        ]);

    protected override async Task<IEnumerable<FilingRow>> Live(Reader reader, Catalog catalogue, DateInterval days) =>
        from sold in await reader.EnergySoldSince(days.Start)
        let percent = PercentOf(sold, catalogue)
        let mwh = Math.Round((decimal)sold.Kwh / 1000, 6)
        select new FilingRow(
            sold.Year,
            [Product.CodeOf(sold.Product), percent.Spelled()],
            [mwh, mwh * percent / 100, sold.Revenue.Dollars]
        );

    /// <summary>An add-on may raise the share of the plan that it joins.</summary>
    private static decimal PercentOf(SoldEnergy sold, Catalog catalogue)
    {
        var plan = catalogue.All<Product>().FirstOrDefault(product => product.Version == sold.Product);
        var addOns = (sold.AddOns ?? "").Split(',').Select(code => catalogue.Product(code, FirstOf($"{sold.Year}-12")));
        return addOns.Append(plan).Max(product => product?.RenewablePercent) ?? 0;
    }
}
