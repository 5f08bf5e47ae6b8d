using Rep.Domain.Billing;
using Rep.Domain.TakingOver;
using Rep.Storage.Payments;

namespace Rep.Storage.Accounting;

public readonly record struct RecordTotals(
    Money Receivables,
    Money Deposits,
    Money Suspense,
    Money Taxes,
    Money OwedToTdsps
);

public static class ClosingQueries
{
    public static Task<ClosedReport?> ClosedReportOf(this Reader reader, string name, LocalDate day) =>
        reader.First<ClosedReport>($"SELECT * FROM closed_reports WHERE report = {name} AND last_day = {day}");

    public static Task<ClosedReport?> LastClosedReport(this Reader reader, string name) =>
        reader.First<ClosedReport>(
            $"SELECT * FROM closed_reports WHERE report = {name} ORDER BY last_day DESC LIMIT 1"
        );

    public static Task<ClosedMonth?> ClosedMonthEnding(this Reader reader, LocalDate last) =>
        reader.First<ClosedMonth>($"SELECT * FROM closed_months WHERE last_day = {last}");

    public static Task<LocalDate?> LastClosedDay(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT max(last_day) FROM closed_months");

    /// <summary>What the records behind each ledger account add up to now, whatever the postings say.</summary>
    public static Task<RecordTotals> RecordTotals(this Reader reader) =>
        reader.First<RecordTotals>(
            $"""
            SELECT (SELECT coalesce(sum(balance), 0) FROM balances),
                (SELECT coalesce(sum(deposit), 0) FROM balances),
                (SELECT coalesce(sum(kept), 0) FROM payments WHERE account IS NULL),
                (SELECT coalesce(sum(taxes), 0) FROM bills WHERE status = 'issued') - (
                    SELECT coalesce(sum(amount), 0)
                    FROM postings
                    WHERE ledger = {Ledger.TaxesPayable} AND party = {PastBill.Party}
                ),
                (SELECT coalesce(sum(amount), 0) FROM ({InvoiceQueries.OnTheLedger}) payable)
            """
        );
}
