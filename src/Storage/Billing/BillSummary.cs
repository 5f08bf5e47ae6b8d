using Rep.Domain.Billing;

namespace Rep.Storage.Billing;

internal sealed record BillSummary(
    string Number,
    LocalDate Date,
    LocalDate Due,
    BillStatus Status,
    Money Charges,
    Money Taxes,
    Money Total,
    Money Savings,
    Money AmountDue
);
