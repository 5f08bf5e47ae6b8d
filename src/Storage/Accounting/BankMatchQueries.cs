using Rep.Domain.Payments;
using Rep.Domain.Settlement;
using Rep.Domain.TakingOver;
using Rep.Storage.Payments;

namespace Rep.Storage.Accounting;

public enum MatchSide
{
    Line,
    Movement,

    /// <summary>What the bank had beyond our records. The item is the account that it was booked to.</summary>
    Booked,
}

/// <summary>One part of a match between the bank's statement and our records.</summary>
[Table("bank_matches", Keys = 3)]
public sealed record MatchRow(string Id, MatchSide Side, string Item, Money Amount, LocalDate Date, string MatchedBy)
    : Row;

/// <summary>A day's payments from one source and one file. Those taken by hand have no file.</summary>
public readonly record struct Takings(
    string Source,
    LocalDate Date,
    long? File,
    string? FileName,
    long Count,
    Money Amount
);

public readonly record struct FileTotal(
    string File,
    LocalDate Effective,
    LocalDate Sent,
    TransferPurpose Purpose,
    long Count,
    Money Amount
);

public static class BankMatchQueries
{
    public static Task<(LocalDate? First, LocalDate? Last)> DaysOfBankStatements(this Reader reader) =>
        reader.First<(LocalDate?, LocalDate?)>($"SELECT min(date), max(date) FROM statement_lines");

    public static Task<List<StatementRow>> UnmatchedLines(this Reader reader) =>
        reader.Query<StatementRow>($"SELECT * FROM {Unmatched} ORDER BY date, id");

    public static Task<bool> HasUnmatchedLines(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM {Unmatched})");

    public static Task<List<(string Movement, Money Amount)>> MatchedMovements(this Reader reader) =>
        reader.Query<(string, Money)>(
            $"SELECT item, sum(amount) FROM bank_matches WHERE side = 'movement' GROUP BY item"
        );

    public static Task<List<MatchRow>> PartsOfMatch(this Reader reader, string id) =>
        reader.Query<MatchRow>($"SELECT * FROM bank_matches WHERE id = {id}");

    /// <summary>The latest first.</summary>
    public static Task<List<MatchRow>> MatchesSince(this Reader reader, LocalDate first) =>
        reader.Query<MatchRow>($"SELECT * FROM bank_matches WHERE date >= {first} ORDER BY date DESC, id, side, item");

    public static async Task UndoMatch(this Transaction transaction, string id)
    {
        await transaction.Execute(
            $"""
            UPDATE statement_lines SET by_hand = TRUE
            WHERE id IN (SELECT item FROM bank_matches WHERE id = {id} AND side = 'line')
            """
        );
        await transaction.Execute($"DELETE FROM bank_matches WHERE id = {id}");
    }

    /// <summary>All that we did not collect ourselves. A cheque that came back was deposited all the same.</summary>
    public static Task<List<Takings>> TakingsSince(this Reader reader, LocalDate first) =>
        reader.Query<Takings>(
            $"""
            SELECT source, date, file_id, (SELECT name FROM files WHERE id = file_id), count(*), sum(amount) FROM payments
            WHERE date >= {first} AND status NOT IN ('pending', 'failed') AND debit IS NULL AND trace IS NULL
            GROUP BY source, date, file_id
            """
        );

    public static Task<List<PaymentRow>> ReturnedSince(this Reader reader, LocalDate first) =>
        reader.Query<PaymentRow>($"SELECT * FROM payments WHERE date >= {first} AND status = 'returned'");

    public static Task<List<FileTotal>> BankFileTotalsSince(this Reader reader, LocalDate first) =>
        reader.Query<FileTotal>(
            $"""
            SELECT f.name, f.effective, f.sent, e.purpose, count(*), sum(e.amount)
            FROM bank_files f JOIN bank_entries e ON e.file = f.name
            WHERE f.sent IS NOT NULL AND f.effective >= {first} AND f.body <> {Shadow.Mark}
            GROUP BY f.name, f.effective, f.sent, e.purpose HAVING sum(e.amount) <> 0
            """
        );

    /// <summary>Those paid by cheque, and those that the customer's bank sent back.</summary>
    public static Task<List<RefundRow>> RefundsOutsideFiles(this Reader reader, LocalDate first) =>
        reader.Query<RefundRow>(
            $"SELECT * FROM refunds WHERE date >= {first} AND (method IS NULL OR returned IS NOT NULL)"
        );

    public static Task<List<ErcotInvoice>> ErcotInvoicesDueSince(this Reader reader, LocalDate first) =>
        reader.Query<ErcotInvoice>($"SELECT * FROM ercot_invoices WHERE due >= {first}");

    private static Sql Unmatched =>
        $"""
            statement_lines l
            WHERE amount <> 0 AND NOT EXISTS (SELECT 1 FROM bank_matches m WHERE m.side = 'line' AND m.item = l.id)
            """;
}
