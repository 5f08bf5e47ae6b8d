using System.Globalization;
using Microsoft.AspNetCore.Components;
using Rep.Domain.Market;
using Rep.Operations.Accounting;

namespace Rep.Portal.Accounting;

public partial class ReportsPage
{
    private const int MaxShown = 100;
    private const int MaxCharted = 60;
    private Report? report;
    private ReportTable? table;
    private (LocalDate From, LocalDate To) days;
    private string? fault;

    [Parameter]
    public string? Name { get; set; }

    [SupplyParameterFromQuery]
    private string? From { get; set; }

    [SupplyParameterFromQuery]
    private string? To { get; set; }

    private protected override async Task Load()
    {
        (report, table, fault) = (Reports.Named(Name ?? "revenue"), null, "Adding it up…");
        try
        {
            days = await ReportDays.Read(From, To);
            (table, fault) = (await Reports.Run(Actor, report.Name, days.From, days.To), null);
        }
        catch (Refusal refusal)
        {
            fault = refusal.Message;
        }
    }

    private static decimal Number(object? cell) =>
        cell is Money money
            ? money.Dollars
            : Convert.ToDecimal(cell, System.Globalization.CultureInfo.InvariantCulture);

    private bool HasChart =>
        table is { Charted: [_, ..], Rows.Count: > 0 and <= MaxCharted }
        && Charted.Any(series => series.Values.Any(value => value != 0));

    private (string Name, decimal[] Values)[] Charted =>
        [
            .. table!.Charted.Select(column =>
                (table.Columns[column], table.Rows.Select(row => Number(row[column])).ToArray())
            ),
        ];

    /// <summary>
    /// A report's files name months and ledger accounts for programs: <c>2026-03</c>, <c>assets:cash</c>.
    /// </summary>
    private static string InWords(object? cell) =>
        cell switch
        {
            string code when code.All(letter => char.IsAsciiLetterLower(letter) || letter is '-' or ':') => Show.Title(
                    code
                )
                .Replace(":", ": "),
            string text => Show.Sentence(Show.Month(text))
                .Replace(BillModel.SingleRetailer.Word(), BillModel.SingleRetailer.Phrase()),
            _ => Show.Value(cell),
        };

    private static object? TotalOf(ReportTable table, int column) =>
        table switch
        {
            { Sums: false } => null,
            _ when column == 0 => "Total",
            _ => table.Rows[0][column] is Money ? table.Rows.Sum(row => (Money)row[column]!) : "",
        };

    private void Choose(ChangeEventArgs name) =>
        Navigation.NavigateTo(Links.To($"/reports/{name.Value}", ("from", From), ("to", To)));

    private void Go(string name, string? day) =>
        Navigation.NavigateTo(Navigation.GetUriWithQueryParameter(name, day == "" ? null : day));

    private string Download(string extension) =>
        Links.To($"/reports/{report!.Name}/table.{extension}", ("from", days.From.Iso()), ("to", days.To.Iso()));
}
