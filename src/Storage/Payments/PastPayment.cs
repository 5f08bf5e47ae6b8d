using Rep.Domain.Payments;

namespace Rep.Storage.Payments;

/// <summary>
/// A payment that an earlier book took. The balances that were brought forward have it, so it moves no money here.
/// </summary>
[Table("past_payments", Write.InsertIfNew)]
public sealed record PastPayment(
    string Id,
    string Reference,
    AccountNumber Account,
    LocalDate Date,
    Money Amount,
    string Source,
    PaymentStatus Status,
    Money Kept,
    string? Payer,
    string? Note
) : Row;
