using NodaTime.Text;
using Rep.Domain.Catalogue;
using Rep.Operations.Accounting;
using Rep.Storage.Filings;

namespace Rep.Operations.Filings;

/// <param name="Name">Such as <c>2026-05</c>, <c>2026-Q2</c> or <c>2026</c>.</param>
public sealed record FilingPeriod(string Name, LocalDate First, LocalDate Last, LocalDate Due)
{
    public DateInterval Days => new(First, Last);

    public static FilingPeriod Year(int year, LocalDate due) => new($"{year}", new(year, 1, 1), new(year, 12, 31), due);
}

/// <summary>Figures that can be added up, under some names.</summary>
public sealed record FilingRow(string Period, string[] Names, decimal[] Figures)
{
    public Money Amount(int figure) => Money.Round(Figures[figure]);

    public static List<FilingRow> Summed(IEnumerable<FilingRow> rows) =>
        [
            .. rows.GroupBy(row => string.Join('\n', row.Names.Prepend(row.Period)))
                .OrderBy(same => same.Key, StringComparer.Ordinal)
                .Select(same =>
                    same.Aggregate((sum, row) => sum with { Figures = [.. sum.Figures.Zip(row.Figures, decimal.Add)] })
                )
                .Where(row => row.Figures.Any(figure => figure != 0)),
        ];
}

/// <summary>A line of a government's form, to be copied onto it.</summary>
public sealed record FormLine(string Label, object? Value);

/// <summary>
/// A return or a report to a regulator. A period that is filed stays as it was, and what changes in it afterwards falls
/// in the period after the last that is filed.
/// </summary>
public abstract class Filing(Database database, CatalogueStore catalogues, string name, string title, string note)
    : Report(name, title, note)
{
    /// <summary>False where a figure is a count at one time, which a later period cannot make up for.</summary>
    protected virtual bool CarriesCorrections => true;

    public abstract FilingPeriod PeriodOf(LocalDate day, Catalog catalogue);

    /// <summary>Whether the calendar has it.</summary>
    public virtual bool IsOwed(Catalog catalogue) => true;

    public abstract Task<List<FormLine>> Form(List<FilingRow> rows, Catalog catalogue);

    public abstract ReportTable TableOf(List<FilingRow> rows, Catalog catalogue);

    public override async Task<ReportTable> Table(Actor actor, DateInterval days) =>
        TableOf(await Rows(database, days), await catalogues.Current());

    /// <summary>Of the periods that some days touch.</summary>
    public async Task<List<FilingRow>> Rows(Reader reader, DateInterval days)
    {
        var catalogue = await catalogues.Current();
        var asked = Periods(days, catalogue).ToList();
        var filed = await reader.FiledReturns(Name);
        var frozen = filed.SelectMany(RowsOf).ToList();
        var next = filed.Count == 0 ? null : PeriodOf(filed[^1].LastDay.PlusDays(1), catalogue);
        var carries = CarriesCorrections && asked.Exists(period => period.Name == next?.Name);
        var first = carries
            ? LocalDate.Min(asked[0].First, PeriodOf(filed[0].LastDay, catalogue).First)
            : asked[0].First;
        var live = (await Live(reader, catalogue, new(first, asked[^1].Last))).ToLookup(row =>
            filed.Exists(each => each.Period == row.Period)
        );

        var corrections = carries
            ? live[true].Concat(frozen.Select(Negated)).Select(row => row with { Period = next!.Name })
            : [];
        var all = frozen.Concat(live[false]).Concat(corrections);
        return FilingRow.Summed(all.Where(row => asked.Exists(period => period.Name == row.Period)));
    }

    /// <summary>Where the book's records, as they are now, differ from the ledger.</summary>
    internal virtual Task<List<string>> Faults(Reader reader, Catalog catalogue, DateInterval days) =>
        Task.FromResult<List<string>>([]);

    /// <summary>What the book does once a period is filed.</summary>
    internal virtual IEnumerable<Envelope> WhenFiled(List<FilingRow> rows) => [];

    /// <summary>The figures as the book's records have them now.</summary>
    /// <param name="days">Whole periods.</param>
    protected abstract Task<IEnumerable<FilingRow>> Live(Reader reader, Catalog catalogue, DateInterval days);

    protected static List<FilingRow> RowsOf(FiledReturn filed) => StoredJson.Read<List<FilingRow>>(filed.Figures);

    protected static LocalDate FirstOf(string month) => YearMonthPattern.Iso.Parse(month).Value.OnDayOfMonth(1);

    private static FilingRow Negated(FilingRow row) =>
        row with
        {
            Figures = Array.ConvertAll(row.Figures, figure => -figure),
        };

    private IEnumerable<FilingPeriod> Periods(DateInterval days, Catalog catalogue)
    {
        for (
            var period = PeriodOf(days.Start, catalogue);
            period.First <= days.End;
            period = PeriodOf(period.Last.PlusDays(1), catalogue)
        )
            yield return period;
    }
}
