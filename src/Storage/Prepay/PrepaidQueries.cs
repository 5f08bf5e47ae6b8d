using Rep.Domain.Prepay;
using Rep.Domain.Usage;

namespace Rep.Storage.Prepay;

public sealed record ExportedPrepaidDay(
    AccountNumber Account,
    LocalDate Date,
    decimal Kwh,
    Money Amount,
    Money Balance,
    string Esiid
);

public static class PrepaidQueries
{
    public static Task<List<PrepaidPoint>> PrepaidPointsAmong(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<PrepaidPoint>($"SELECT * FROM prepaid_points WHERE esiid {Sql.In(esiids)}");

    /// <summary>The latest first.</summary>
    public static Task<List<PrepaidDayRow>> PrepaidDaysOf(this Reader reader, AccountNumber account, ReadPeriod days) =>
        reader.Query<PrepaidDayRow>(
            $"""
            SELECT * FROM prepaid_days
            WHERE date {Sql.In(days.Dates.Select(day => day.Iso()))} AND account = {account}
            ORDER BY date DESC, esiid
            """
        );

    public static IAsyncEnumerable<ExportedPrepaidDay> ExportedPrepaidDays(this Reader reader) =>
        reader.Stream<ExportedPrepaidDay>($"SELECT * FROM prepaid_days ORDER BY account, date, esiid");
}
