using Rep.Domain.Payments;

namespace Rep.Storage.Payments;

public static class PaymentExportQueries
{
    public static IAsyncEnumerable<ExportedBankFile> ExportedBankFiles(this Reader reader) =>
        reader.Stream<ExportedBankFile>($"SELECT * FROM bank_files ORDER BY name");

    public static IAsyncEnumerable<ExportedPayment> ExportedPayments(this Reader reader, LocalDate? since) =>
        reader.Stream<ExportedPayment>(
            $"""
            SELECT id, reference, account, date, amount, source, status, kept, payer, note FROM payments
            WHERE {States.ChangedSince($"id", Payment.Kind, since)}
            UNION ALL SELECT * FROM past_payments WHERE {since is null} OR date >= {since} ORDER BY date, id
            """
        );

    public static IAsyncEnumerable<ExportedAdjustment> ExportedAdjustments(this Reader reader) =>
        reader.Stream<ExportedAdjustment>($"SELECT * FROM adjustments ORDER BY date, id");

    public static IAsyncEnumerable<ExportedRefund> ExportedRefunds(this Reader reader) =>
        reader.Stream<ExportedRefund>(
            $"""
            SELECT *, CASE WHEN method IS NULL THEN 'cheque' ELSE 'bank' END AS paid_by
            FROM refunds
            ORDER BY date, id
            """
        );

    public static IAsyncEnumerable<ExportedAllocation> ExportedAllocations(this Reader reader) =>
        reader.Stream<ExportedAllocation>($"SELECT * FROM allocations ORDER BY account, date, id");

    public static IAsyncEnumerable<ExportedRemittance> ExportedRemittances(this Reader reader) =>
        reader.Stream<ExportedRemittance>($"SELECT * FROM remittances ORDER BY id");

    public static IAsyncEnumerable<ExportedPayable> ExportedPayables(this Reader reader) =>
        reader.Stream<ExportedPayable>($"{InvoiceQueries.Owed} ORDER BY tdsp, date, id");
}

public sealed record ExportedBankFile(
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
public sealed record ExportedPayment(
    string Reference,
    AccountNumber? Account,
    LocalDate Date,
    Money Amount,
    string Source,
    string Status,
    Money Kept,
    string? Payer,
    string? Note,
    string Id
);

public sealed record ExportedAdjustment(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    Money Amount,
    string Reason,
    string Status,
    string AskedBy,
    string? DecidedBy,
    string? Note
);

/// <param name="PaidBy"><c>bank</c>, or <c>cheque</c> for one that staff must write.</param>
public sealed record ExportedRefund(
    string Id,
    AccountNumber Account,
    string Name,
    LocalDate Date,
    Money Amount,
    string PaidBy,
    LocalDate? Returned
);

public sealed record ExportedAllocation(
    AccountNumber Account,
    LocalDate Date,
    string Credit,
    string CreditKind,
    string Debt,
    Money Amount
);

public sealed record ExportedRemittance(
    string Id,
    string Tdsp,
    LocalDate Date,
    LocalDate Settles,
    int Invoices,
    Money Total
);

public sealed record ExportedPayable(string Id, string Tdsp, string Esiid, LocalDate Date, Money Amount, bool Disputed);
