namespace Rep.Storage.Payments;

internal static class PaymentExportQueries
{
    public static IAsyncEnumerable<ExportedBankFile> ExportedBankFiles(this Reader reader) =>
        reader.Stream<ExportedBankFile>($"SELECT * FROM bank_files ORDER BY name");

    public static IAsyncEnumerable<ExportedPayment> ExportedPayments(this Reader reader) =>
        reader.Stream<ExportedPayment>(
            $"""
            SELECT id, reference, account, date, amount, source, status, kept, payer, note FROM payments
            UNION ALL SELECT * FROM past_payments ORDER BY date, id
            """
        );

    public static IAsyncEnumerable<ExportedAdjustment> ExportedAdjustments(this Reader reader) =>
        reader.Stream<ExportedAdjustment>($"SELECT * FROM adjustments ORDER BY date, id");

    public static IAsyncEnumerable<ExportedRefund> ExportedRefunds(this Reader reader) =>
        reader.Stream<ExportedRefund>(
            $"SELECT *, CASE WHEN method IS NULL THEN 'cheque' ELSE 'bank' END AS paid_by FROM refunds ORDER BY date, id"
        );

    public static IAsyncEnumerable<ExportedAllocation> ExportedAllocations(this Reader reader) =>
        reader.Stream<ExportedAllocation>($"SELECT * FROM allocations ORDER BY account, date, id");

    public static IAsyncEnumerable<ExportedRemittance> ExportedRemittances(this Reader reader) =>
        reader.Stream<ExportedRemittance>($"SELECT * FROM remittances ORDER BY id");

    public static IAsyncEnumerable<ExportedPayable> ExportedPayables(this Reader reader) =>
        reader.Stream<ExportedPayable>($"{InvoiceQueries.Owed} ORDER BY tdsp, date, id");
}

internal sealed record ExportedBankFile(
    string Name,
    LocalDate Date,
    LocalDate Effective,
    int Entries,
    Money Debits,
    Money Credits,
    LocalDate? Sent,
    string? SentBy
);

/// <param name="Account">Empty in suspense.</param>
internal sealed record ExportedPayment(
    string Reference,
    string? Account,
    LocalDate Date,
    Money Amount,
    string Source,
    string Status,
    Money Kept,
    string? Payer,
    string? Note,
    string Id
);

internal sealed record ExportedAdjustment(
    string Id,
    string Account,
    LocalDate Date,
    Money Amount,
    string Reason,
    string Status,
    string AskedBy,
    string? DecidedBy,
    string? Note
);

/// <param name="PaidBy"><c>bank</c>, or <c>cheque</c> for one that staff must write.</param>
internal sealed record ExportedRefund(
    string Id,
    string Account,
    string Name,
    LocalDate Date,
    Money Amount,
    string PaidBy,
    LocalDate? Returned
);

internal sealed record ExportedAllocation(
    string Account,
    LocalDate Date,
    string Credit,
    string CreditKind,
    string Debt,
    Money Amount
);

internal sealed record ExportedRemittance(
    string Id,
    string Tdsp,
    LocalDate Date,
    LocalDate Settles,
    int Invoices,
    Money Total
);

internal sealed record ExportedPayable(
    string Id,
    string Tdsp,
    string Esiid,
    LocalDate Date,
    Money Amount,
    bool Disputed
);
