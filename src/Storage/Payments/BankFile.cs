namespace Rep.Storage.Payments;

/// <param name="Body">Encrypted.</param>
/// <param name="Sent">The day on which the bank got it.</param>
/// <param name="Offered">
/// When an upload was about to be completed. With no day sent, nobody knows whether the bank has it.
/// </param>
[Table("bank_files")]
public sealed record BankFile(
    string Name,
    LocalDate Date,
    LocalDate Effective,
    int Entries,
    Money Debits,
    Money Credits,
    string Body,
    bool Written = false,
    LocalDate? Sent = null,
    string? SentBy = null,
    Instant? Offered = null
) : Row;
