using Rep.Domain.Catalogue;
using Rep.Domain.Reconciliation;
using Rep.Domain.Settlement;
using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Storage.Wholesale;

namespace Rep.Storage.Settlement;

/// <param name="Net">What the statement bills. Null if it has not been imported.</param>
/// <param name="Times">How many lines of all invoices name the statement.</param>
public sealed record InvoiceTie(
    string Invoice,
    LocalDate Date,
    LocalDate Due,
    string Statement,
    LocalDate Day,
    Money Amount,
    Money? Net,
    long Times
)
{
    public bool IsTied => Net == Amount && Times == 1;
}

public sealed record SettlementLine(
    LocalDate Day,
    SettlementRun Run,
    string Code,
    Money? Ours,
    Money Theirs,
    Money? Difference
);

public static class SettlementQueries
{
    public static Task<ErcotStatement?> ErcotStatementOf(this Reader reader, string id) =>
        reader.First<ErcotStatement>($"SELECT * FROM ercot_statements WHERE id = {id}");

    public static Task<List<ErcotStatement>> ErcotStatementsOf(this Reader reader, DateInterval days) =>
        reader.Query<ErcotStatement>(
            $"SELECT * FROM ercot_statements WHERE day BETWEEN {days.Start} AND {days.End} ORDER BY day, issued, channel"
        );

    public static Task<List<StatementCharge>> ChargesOf(this Reader reader, IEnumerable<string> statements) =>
        reader.Query<StatementCharge>(
            $"SELECT * FROM ercot_charges WHERE statement {Sql.In(statements)} ORDER BY statement, place"
        );

    public static Task<List<LocalDate>> DaysWithNewStatements(this Reader reader) =>
        reader.Query<LocalDate>($"SELECT DISTINCT day FROM ercot_statements WHERE checked IS NULL");

    public static Task<List<LocalDate>> DaysWithRealTimePrices(this Reader reader, LocalDate first, LocalDate end) =>
        reader.Query<LocalDate>(
            $"SELECT DISTINCT day FROM prices WHERE market = {PriceMarket.RealTime} AND day >= {first} AND day < {end}"
        );

    /// <summary>The days of the statements that an open work item is about.</summary>
    public static Task<List<LocalDate>> DaysWithOpenItems(this Reader reader) =>
        reader.Query<LocalDate>(
            $"""
            SELECT DISTINCT day FROM ercot_statements
            WHERE id IN (SELECT subject FROM work_items WHERE closed IS NULL AND worklist = {Worklists.Finance})
            """
        );

    public static Task<LocalDate?> LastStatedDay(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT max(day) FROM ercot_statements");

    public static Task<List<LocalDate>> SettledDays(this Reader reader) =>
        reader.Query<LocalDate>($"SELECT day FROM settled_days ORDER BY day");

    public static Task<List<SettledDay>> SettledDaysIn(this Reader reader, DateInterval days) =>
        reader.Query<SettledDay>(
            $"SELECT * FROM settled_days WHERE day BETWEEN {days.Start} AND {days.End} ORDER BY day"
        );

    public static Task<List<(LocalDate Day, string Mark)>> ServedMarksSince(this Reader reader, LocalDate first) =>
        reader.Query<(LocalDate, string)>($"SELECT day, served_mark FROM settled_days WHERE day >= {first}");

    public static Task<List<PriceDay>> PricesIn(this Reader reader, DateInterval days) =>
        reader.Query<PriceDay>($"SELECT * FROM prices WHERE day BETWEEN {days.Start} AND {days.End}");

    public static Task<List<HourlyValue>> HourlyValuesIn(
        this Reader reader,
        HourlySeries series,
        Instant start,
        Instant end
    ) =>
        reader.Query<HourlyValue>(
            $"SELECT * FROM hourly_values WHERE series = {series} AND start >= {start} AND start < {end}"
        );

    public static Task<List<Variance>> UnconfirmedVariances(this Reader reader) =>
        reader.Query<Variance>($"SELECT * FROM variances WHERE confirmed IS NULL");

    public static Task<ErcotInvoice?> ErcotInvoiceOf(this Reader reader, string id) =>
        reader.First<ErcotInvoice>($"SELECT * FROM ercot_invoices WHERE id = {id}");

    public static Task<List<ErcotInvoiceLine>> LinesOfErcotInvoice(this Reader reader, string id) =>
        reader.Query<ErcotInvoiceLine>($"SELECT * FROM ercot_invoice_lines WHERE invoice = {id} ORDER BY line");

    /// <summary>Each line of each invoice, beside its statement.</summary>
    public static IAsyncEnumerable<InvoiceTie> InvoiceTies(this Reader reader) =>
        reader.Stream<InvoiceTie>(
            $"""
            SELECT l.invoice, i.date, i.due, l.statement, l.day, l.amount, s.net,
                (SELECT count(*) FROM ercot_invoice_lines same WHERE same.statement = l.statement) AS times
            FROM ercot_invoices i JOIN ercot_invoice_lines l ON l.invoice = i.id
                LEFT JOIN ercot_statements s ON s.id = l.statement
            ORDER BY i.date, i.id, l.line
            """
        );

    public static IAsyncEnumerable<SettlementLine> SettlementLines(this Reader reader) =>
        reader.Stream<SettlementLine>(
            $"""
            SELECT s.day, s.run, c.code, c.ours, c.theirs, c.theirs - c.ours AS difference
            FROM ercot_statements s JOIN ercot_charges c ON c.statement = s.id
            ORDER BY s.day, s.issued, s.channel, s.id, c.place
            """
        );

    /// <summary>What has been booked since a day for the operating days up to it.</summary>
    public static Task<Money> PowerBookedLate(this Reader reader, LocalDate last) =>
        reader.First<Money>(
            $"""
            SELECT coalesce(-sum(amount), 0) FROM postings
            WHERE date > {last} AND ledger = {PowerLedger.Accrued} AND party <= {last}
                AND entry LIKE {PowerLedger.DayEntry + "%"}
            """
        );
}
