using Rep.Domain.Catalogue;
using Rep.Operations.Accounting;
using Rep.Storage.Filings;
using Rep.Storage.Imports;

namespace Rep.Operations.Filings;

/// <summary>The figures on homes in a retailer's annual report (16 TAC 25.491).</summary>
internal sealed class PucReport(Database database, CatalogueStore catalogues, BookClock clock)
    : Filing(
        database,
        catalogues,
        "puc-report",
        "PUC report",
        "Texas homes by month and ZIP code. Those served are counted as each month ends"
    )
{
    private const int DepositValue = 3;

    private static readonly string[] Titles =
    [
        "Homes served",
        "Denials",
        "Deposits",
        "Deposit value",
        "Disconnections",
        "Reconnections",
        "Complaints",
    ];

    private static readonly string[] Kinds = ["", "denial", "deposit", "", "disconnect", "reconnect", "complaint"];

    protected override bool CarriesCorrections => false;

    public static string CheckedZip(string zip) =>
        Words.Letters(zip) is { Length: 5 or 9 } digits && digits.All(char.IsAsciiDigit)
            ? digits
            : throw new Refusal("ZIP code: it has five or nine digits.");

    public override FilingPeriod PeriodOf(LocalDate day, Catalog catalogue) =>
        FilingPeriod.Year(day.Year, due: new(day.Year + 1, 3, 5));

    public override ReportTable TableOf(List<FilingRow> rows, Catalog catalogue) =>
        new(
            ["Month", "ZIP", .. Titles],
            [.. rows.Select(object?[] (row) => [.. row.Names, .. row.Figures.Select(Cell)])]
        );

    public override Task<List<FormLine>> Form(List<FilingRow> rows, Catalog catalogue)
    {
        var lastMonth = rows.Max(row => row.Names[0]);
        return Task.FromResult<List<FormLine>>([
            new(
                "Homes served at the end",
                (long)rows.Where(row => row.Names[0] == lastMonth).Sum(row => row.Figures[0])
            ),
            .. Titles
                .Select((title, figure) => new FormLine(title, Cell(rows.Sum(row => row.Figures[figure]), figure)))
                .Skip(1),
        ]);
    }

    protected override async Task<IEnumerable<FilingRow>> Live(Reader reader, Catalog catalogue, DateInterval days)
    {
        var today = catalogue.DateAt(clock.Now);
        var began = await reader.FirstFileDate() ?? today;
        var spans = await reader.HomeSpans();
        var served =
            from month in Months(days)
            where month.End >= began && month.Start <= today
            let day = LocalDate.Min(month.End, today)
            from span in spans
            where span.Start <= day && !(span.End <= day)
            select RowOf(day.Iso()[..7], span.Zip, 0, span.Count, Money.Zero);
        var events = (await reader.HomeEventsIn(days)).Select(each =>
            RowOf(each.Month, each.Zip, Array.IndexOf(Kinds, each.Kind), each.Count, each.Amount)
        );
        return FilingRow.Summed(served.Concat(events));
    }

    private static object Cell(decimal value, int figure) => figure == DepositValue ? Money.Round(value) : (long)value;

    private static FilingRow RowOf(string month, string? zip, int figure, long count, Money deposits)
    {
        var figures = new decimal[Titles.Length];
        figures[figure] = count;
        figures[DepositValue] = deposits.Dollars;
        return new(month[..4], [month, Words.Letters(zip ?? "")], figures);
    }
}
