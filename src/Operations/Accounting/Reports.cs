using Rep.Formats.Tables;

namespace Rep.Operations.Accounting;

/// <summary>Runs and exports the reports.</summary>
public sealed class Reports(IEnumerable<Report> reports, Database database, Auditor auditor)
{
    private const int MaxYears = 20;

    public IReadOnlyList<Report> All() => [.. reports.OrderBy(report => report.Title, StringComparer.Ordinal)];

    public Report Named(string name) =>
        reports.FirstOrDefault(report => report.Name == name) ?? throw new Refusal($"There is no report '{name}'.");

    /// <param name="to">Included.</param>
    public Task<ReportTable> Run(Actor actor, string name, LocalDate from, LocalDate to)
    {
        actor.Need(Permission.View);
        var report = Named(name);
        if (to < from || to.Year - from.Year > MaxYears)
            throw new Refusal($"To: it is on or after From, and within {MaxYears} years of it.");
        return Task.Run(() => report.Table(actor, new DateInterval(from, to)));
    }

    public async Task Export(Actor actor, string name, LocalDate from, LocalDate to, TableFormat format, Stream output)
    {
        actor.Need(Permission.Export);
        var table = await Run(actor, name, from, to);
        await database.Write(auditor.Entry(actor, "Export", $"report/{name}", $"{from.Iso()} to {to.Iso()}"));
        var rows = table.Rows.Select(row => Array.ConvertAll(row, cell => cell is Money money ? money.Dollars : cell));
        TableWriter.Write(output, format, table.Columns, rows);
    }
}
