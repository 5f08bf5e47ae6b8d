using Rep.Domain.Usage;

namespace Rep.Storage.Payments;

public static class InvoiceQueries
{
    /// <summary>What is owed on each invoice. One that was paid and then cancelled is below zero.</summary>
    internal static Sql Owed => $"{Invoices} WHERE amount <> 0";

    /// <summary>
    /// The amounts that make up the ledger's payable: what is owed, less payments for invoices from before this book.
    /// </summary>
    internal static Sql OnTheLedger =>
        $"""
            SELECT amount FROM ({Owed}) owed
            UNION ALL SELECT -amount FROM remitted r WHERE NOT EXISTS (SELECT 1 FROM invoices i WHERE i.id = r.invoice)
            """;

    internal static Sql Invoices =>
        $"""
            SELECT *
            FROM (
                SELECT i.id, i.tdsp, i.esiid, i.date, i.usage,
                    CASE i.standing
                        WHEN 'passed' THEN i.total
                        ELSE 0 END - coalesce((SELECT sum(amount) FROM remitted r WHERE r.invoice = i.id), 0) AS amount,
                    EXISTS (SELECT 1 FROM invoice_disputes d WHERE d.invoice = i.id AND d.ended IS NULL) AS disputed
                FROM invoices i
            ) owed
            """;

    public static Task<List<(string Id, DeliveryInvoice Invoice)>> InvoiceContentsAt(
        this Reader reader,
        IEnumerable<string> points
    ) =>
        reader.Query<(string Id, DeliveryInvoice Invoice)>(
            $"SELECT id, invoice FROM invoices WHERE esiid {Sql.In(points)}"
        );

    public static Task<List<Payable>> PayableBy(this Reader reader, LocalDate dated) =>
        reader.Query<Payable>(
            $"{InvoiceQueries.Owed} AND (amount < 0 OR (date <= {dated} AND NOT disputed)) ORDER BY tdsp, date, id"
        );

    public static Task<List<Payable>> PayableTo(this Reader reader, string duns) =>
        reader.Query<Payable>(
            $"{InvoiceQueries.Owed} AND tdsp = {duns} AND (amount < 0 OR NOT disputed) ORDER BY amount > 0, date, id"
        );

    public static Task<Payable?> FirstInvoiceOf(this Reader reader, string duns) =>
        reader.First<Payable>($"{InvoiceQueries.Invoices} WHERE tdsp = {duns} ORDER BY disputed, date, id LIMIT 1");

    public static Task<long> NextRemittanceNumber(this Reader reader) =>
        reader.First<long>($"SELECT count(*) + 1 FROM remittances");

    public static Task<int> EndInvoiceDispute(this Writer writer, LocalDate today, string invoice) =>
        writer.Execute($"UPDATE invoice_disputes SET ended = {today} WHERE invoice = {invoice}");

    public static Task<InvoiceRow?> InvoiceOf(this Reader reader, string id) =>
        reader.First<InvoiceRow>($"SELECT * FROM invoices WHERE id = {id}");

    public static Task<InvoiceRow?> InvoiceOfTransaction(this Reader reader, string esiid, long? transactionId) =>
        reader.First<InvoiceRow>($"SELECT * FROM invoices WHERE esiid = {esiid} AND transaction_id = {transactionId}");

    public static Task<List<(string Invoice, Money Amount)>> RemittedOnInvoicesAt(
        this Reader reader,
        IEnumerable<string> esiids
    ) =>
        reader.Query<(string Invoice, Money Amount)>(
            $"""
            SELECT invoice, sum(amount)
            FROM remitted
            WHERE invoice IN (SELECT id FROM invoices WHERE esiid {Sql.In(esiids)})
            GROUP BY invoice
            """
        );

    public static Task<List<(string Invoice, string Reason)>> DisputesOfInvoicesAt(
        this Reader reader,
        IEnumerable<string> esiids
    ) =>
        reader.Query<(string Invoice, string Reason)>(
            $"""
            SELECT invoice, reason
            FROM invoice_disputes
            WHERE invoice IN (SELECT id FROM invoices WHERE esiid {Sql.In(esiids)}) AND ended IS NULL
            """
        );

    public static Task<List<InvoiceRow>> InvoicesAt(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<InvoiceRow>($"SELECT * FROM invoices WHERE esiid {Sql.In(esiids)} ORDER BY id");
}
