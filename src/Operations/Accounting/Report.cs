using System.Globalization;
using Rep.Storage.Accounting;

namespace Rep.Operations.Accounting;

/// <param name="Rows">The first cell of each names it.</param>
public sealed record ReportTable(string[] Columns, List<object?[]> Rows)
{
    /// <summary>The columns that its chart draws.</summary>
    public int[] Charted { get; init; } = [];

    /// <summary>Whether its columns of money can be added up.</summary>
    public bool Sums { get; init; }
}

/// <summary>A table worked out from the book for some days.</summary>
public abstract class Report(string name, string title, string note)
{
    public string Name => name;

    public string Title => title;

    public string Note => note;

    /// <summary>Whether the retailer has named its columns, so that an export keeps them as they are.</summary>
    public virtual bool HasOwnHeadings => false;

    public static string MonthName(LocalDate day) => day.ToString("MMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>
    /// What to keep when a month is closed. A report that is read off the ledger cannot change, and keeps nothing.
    /// </summary>
    public virtual Task<ClosedReport?> Freeze(LocalDate lastDay) => Task.FromResult<ClosedReport?>(null);

    public abstract Task<ReportTable> Table(Actor actor, DateInterval days);

    /// <summary>The months that some days touch, each cut to those days.</summary>
    protected static IEnumerable<DateInterval> Months(DateInterval days) =>
        days.GroupBy(day => (day.Year, day.Month)).Select(month => new DateInterval(month.First(), month.Last()));
}
