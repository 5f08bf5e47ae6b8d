using Rep.Domain.Payments;

namespace Rep.Storage.Payments;

public enum TransferPurpose
{
    Debit,
    Refund,
    Remittance,
    Payout,

    /// <summary>An entry for no money, which the customer's bank returns if the account is wrong.</summary>
    Prenote,
}

[Table("bank_entries")]
public sealed record BankEntry(
    long Sequence,
    string Trace,
    string File,
    TransferPurpose Purpose,
    string Subject,
    string Party,
    Money Amount,
    PayMethod Method
) : Row;
