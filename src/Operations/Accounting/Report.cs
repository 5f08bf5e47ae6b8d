using System.Globalization;
using Rep.Formats.Tables;
using Rep.Storage.Accounting;

namespace Rep.Operations.Accounting;

/// <param name="Rows">The first cell of each names it.</param>
internal sealed record ReportTable(string[] Columns, List<object?[]> Rows)
{
    /// <summary>The columns that its chart draws.</summary>
    public int[] Charted { get; init; } = [];

    /// <summary>Whether its columns of money can be added up.</summary>
    public bool Sums { get; init; }
}

/// <summary>A table worked out from the book for some days.</summary>
internal abstract class Report(string name, string title, string note)
{
    private const int MaxYears = 20;

    public static readonly IReadOnlyList<Report> All =
    [
        .. Parts.Of<Report>().OrderBy(report => report.Title, StringComparer.Ordinal),
    ];

    public string Name => name;

    public string Title => title;

    public string Note => note;

    public static Report Named(string name) =>
        All.FirstOrDefault(report => report.Name == name) ?? throw new Refusal($"There is no report '{name}'.");

    public static string MonthName(LocalDate day) => day.ToString("MMM yyyy", CultureInfo.InvariantCulture);

    /// <param name="to">Included.</param>
    public Task<ReportTable> Run(Book book, Actor actor, LocalDate from, LocalDate to)
    {
        actor.Need(Permission.View);
        if (to < from || to.Year - from.Year > MaxYears)
            throw new Refusal($"To: it is on or after From, and within {MaxYears} years of it.");
        return Task.Run(() => Table(book, actor, new DateInterval(from, to)));
    }

    public async Task Export(Book book, Actor actor, LocalDate from, LocalDate to, TableFormat format, Stream output)
    {
        actor.Need(Permission.Export);
        var table = await Run(book, actor, from, to);
        await book.Database.Write(book.Audit(actor, "Export", $"report/{Name}", $"{from.Iso()} to {to.Iso()}"));
        TableWriter.Write(
            output,
            format,
            table.Columns,
            table.Rows.Select(row => Array.ConvertAll(row, cell => cell is Money money ? money.Dollars : cell))
        );
    }

    /// <summary>What to keep when a month is closed. A report that is read off the ledger cannot change, and keeps nothing.</summary>
    public virtual Task<ClosedReport?> Freeze(Book book, LocalDate lastDay) => Task.FromResult<ClosedReport?>(null);

    protected abstract Task<ReportTable> Table(Book book, Actor actor, DateInterval days);

    /// <summary>The months that some days touch, each cut to those days.</summary>
    protected static IEnumerable<DateInterval> Months(DateInterval days) =>
        days.GroupBy(day => (day.Year, day.Month)).Select(month => new DateInterval(month.First(), month.Last()));

    /// <summary>One ledger account's postings, added up for each day and party. A debit is above zero.</summary>
    protected static Task<List<(LocalDate Date, string Party, Money Amount)>> Postings(
        Book book,
        string ledger,
        DateInterval days
    ) => book.Database.DailyPostings(ledger, days);
}
