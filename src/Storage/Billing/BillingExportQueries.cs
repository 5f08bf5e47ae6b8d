namespace Rep.Storage.Billing;

public static class BillingExportQueries
{
    public static IAsyncEnumerable<ExportedBill> ExportedBills(this Reader reader, LocalDate? since) =>
        reader.Stream<ExportedBill>(
            $"""
            SELECT number, account, date, CASE WHEN bill NOT LIKE '%"isStatement":true%' THEN due END AS due, status,
                charges, taxes, total, savings, previous_balance, amount_due
            FROM bills b WHERE {ChangedSince(since)} ORDER BY number
            """
        );

    public static IAsyncEnumerable<ExportedLine> ExportedBillLines(this Reader reader, LocalDate? since) =>
        reader.Stream<ExportedLine>(
            $"""
            SELECT l.bill, b.account, esiid, start_date AS start, end_date AS "end", kind, code, label, quantity, price,
                amount
            FROM {BillLines.OfBills(ChangedSince(since))}
            ORDER BY l.bill, l.line
            """
        );

    public static IAsyncEnumerable<PrintBatchRow> ExportedPrintBatches(this Reader reader) =>
        reader.Stream<PrintBatchRow>($"SELECT * FROM print_batches ORDER BY name");

    private static Sql ChangedSince(LocalDate? since) =>
        since is null ? Sql.Raw("TRUE") : (Sql)$"(b.date >= {since} OR b.cancelled >= {since})";
}

public sealed record ExportedBill(
    string Number,
    AccountNumber Account,
    LocalDate Date,
    LocalDate? Due,
    string Status,
    Money Charges,
    Money Taxes,
    Money Total,
    Money Savings,
    Money PreviousBalance,
    Money AmountDue
);

public sealed record ExportedLine(
    string Bill,
    AccountNumber Account,
    string Esiid,
    LocalDate Start,
    LocalDate End,
    string Kind,
    string Code,
    string Label,
    decimal? Quantity,
    decimal? Price,
    Money Amount
);
