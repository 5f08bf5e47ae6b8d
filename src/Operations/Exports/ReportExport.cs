using System.Text.RegularExpressions;
using Rep.Formats.Tables;
using Rep.Operations.Accounting;
using Rep.Storage.Imports;

namespace Rep.Operations.Exports;

/// <summary>A report as a table, by default for the whole life of the book.</summary>
internal sealed partial class ReportExport(Reports reports, string name) : Export
{
    public override bool TakesDays => true;

    public override async Task Write(Reader reader, ExportRequest request, Stream output)
    {
        var to = request.To ?? request.Today;
        var from = request.From
            ?? LocalDate.Min(to, await reader.FirstFileDate() ?? to).With(DateAdjusters.StartOfMonth);
        var table = await reports.Run(Actor.Scheduler, name, from, to);
        var columns = reports.Named(name).HasOwnHeadings ? table.Columns : Array.ConvertAll(table.Columns, ColumnOf);
        await Task.Run(() =>
            TableWriter.Write(output, request.Format, columns, table.Rows.Select(row => Array.ConvertAll(row, Cell)))
        );
    }

    /// <summary><c>Churn %</c> is <c>churnPercent</c>, and <c>0–16</c> is <c>0To16</c>.</summary>
    private static string ColumnOf(string title)
    {
        var words = Word()
            .Matches(title.Replace("%", " percent").Replace("–", " to ").ToLowerInvariant())
            .Select(word => word.Value);
        return string.Concat(
            words.Select((word, place) => place == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
        );
    }

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();
}
