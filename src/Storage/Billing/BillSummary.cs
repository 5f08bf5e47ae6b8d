using Rep.Domain.Billing;

namespace Rep.Storage.Billing;

public sealed record BillSummary(
    BillNumber Number,
    LocalDate Date,
    LocalDate Due,
    BillStatus Status,
    Money Charges,
    Money Taxes,
    Money Total,
    Money Savings,
    Money AmountDue
);
