using Rep.Storage.Imports;

namespace Rep.Portal.Accounting;

internal sealed class ReportDays(Database database, BookClock clock)
{
    /// <summary>
    /// The days that were typed. By default they are the last twelve months, or as many as the book has.
    /// </summary>
    public async Task<(LocalDate From, LocalDate To)> Read(string? from, string? to)
    {
        var typed = new Form(new("From", from), new("To", to));
        var last = typed.OptionalDate("To") ?? await clock.Today();
        var began = LocalDate.Min(last, await database.FirstFileDate() ?? last);
        return (
            typed.OptionalDate("From") ?? LocalDate.Max(began, last.PlusMonths(-11)).With(DateAdjusters.StartOfMonth),
            last
        );
    }
}
