namespace Rep.Formats.Payments;

/// <summary>
/// An ACH file.
/// The destination is a bank's routing number; the origin is the 9 or 10 characters that the bank knows the sender by.
/// The modifier (A, B…) tells apart the files of one day.
/// </summary>
public sealed record NachaFile(
    string Destination,
    string DestinationName,
    string Origin,
    string OriginName,
    LocalDateTime Created,
    char Modifier,
    IReadOnlyList<NachaBatch> Batches
)
{
    public IEnumerable<NachaEntry> Entries => Batches.SelectMany(batch => batch.Entries);
}

/// <summary>
/// Entries of one SEC code (PPD, WEB, TEL, CCD, COR) and effective date.
/// The originating bank is the first 8 digits of its routing number.
/// </summary>
public sealed record NachaBatch(
    string Company,
    string CompanyId,
    string Sec,
    string Description,
    LocalDate? Effective,
    string OriginatingBank,
    IReadOnlyList<NachaEntry> Entries
);

/// <summary>
/// One debit or credit. The amount is never negative.
/// A return names an entry by its trace, so keep the trace with the payment.
/// </summary>
public sealed record NachaEntry(
    AchCode Code,
    string Routing,
    string Account,
    decimal Amount,
    string PayerId,
    string Name,
    string Trace
)
{
    /// <summary>Written only in a WEB batch.</summary>
    public bool Recurring { get; init; }

    public string? Note { get; init; }

    public AchReturn? Return { get; init; }

    public AchChange? Change { get; init; }

    public bool IsDebit => (int)Code % 10 >= 5;

    public bool IsPrenote => (int)Code % 10 is 3 or 8;

    /// <summary>A trace number: our bank's first 8 digits, then a sequence that rises through the file.</summary>
    public static string TraceOf(string originatingBank, long sequence) =>
        originatingBank[..8] + BankField.Number(sequence, 7, "trace sequence");

    // A record prints all its fields, and a bank account must not reach a log.
    public override string ToString() => $"ACH entry {Trace}";
}

/// <summary>Transaction codes. A return and a notification of change share theirs.</summary>
public enum AchCode
{
    CheckingCreditReturn = 21,
    CheckingCredit = 22,
    CheckingCreditPrenote = 23,
    CheckingDebitReturn = 26,
    CheckingDebit = 27,
    CheckingDebitPrenote = 28,
    SavingsCreditReturn = 31,
    SavingsCredit = 32,
    SavingsCreditPrenote = 33,
    SavingsDebitReturn = 36,
    SavingsDebit = 37,
    SavingsDebitPrenote = 38,
}
