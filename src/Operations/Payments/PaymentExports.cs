using Rep.Operations.Exports;

namespace Rep.Operations.Payments;

/// <param name="Account">Empty in suspense.</param>
internal sealed record ListedPayment(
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

internal sealed class PaymentsExport() : QueryExport<ListedPayment>("payments", _ => $"""
            SELECT id, reference, account, date, amount, source, status, kept, payer, note FROM payments
            UNION ALL SELECT * FROM past_payments ORDER BY date, id
            """);

internal sealed record ListedAdjustment(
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

internal sealed class AdjustmentsExport()
    : QueryExport<ListedAdjustment>("adjustments", _ => $"SELECT * FROM adjustments ORDER BY date, id");

/// <param name="PaidBy"><c>bank</c>, or <c>cheque</c> for one that staff must write.</param>
internal sealed record ListedRefund(
    string Id,
    string Account,
    string Name,
    LocalDate Date,
    Money Amount,
    string PaidBy,
    LocalDate? Returned
);

internal sealed class RefundsExport()
    : QueryExport<ListedRefund>("refunds", _ =>
        $"SELECT *, CASE WHEN method IS NULL THEN 'cheque' ELSE 'bank' END AS paid_by FROM refunds ORDER BY date, id"
    );

internal sealed record ListedAllocation(
    string Account,
    LocalDate Date,
    string Credit,
    string CreditKind,
    string Debt,
    Money Amount
);

internal sealed class AllocationsExport()
    : QueryExport<ListedAllocation>("allocations", _ => $"SELECT * FROM allocations ORDER BY account, date, id");

internal sealed record ListedRemittance(
    string Id,
    string Tdsp,
    LocalDate Date,
    LocalDate Settles,
    int Invoices,
    Money Total
);

internal sealed class RemittancesExport()
    : QueryExport<ListedRemittance>("remittances", _ => $"SELECT * FROM remittances ORDER BY id");

internal sealed record ListedPayable(string Id, string Tdsp, string Esiid, LocalDate Date, Money Amount, bool Disputed);

internal sealed class PayablesExport()
    : QueryExport<ListedPayable>("payables", _ => $"{Remitting.Owed} ORDER BY tdsp, date, id");
