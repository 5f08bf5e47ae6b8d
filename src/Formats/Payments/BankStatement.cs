namespace Rep.Formats.Payments;

/// <summary>A BAI2 file. It reports what the bank has booked, and pays nothing.</summary>
public sealed record BankStatement(
    string Sender,
    string Receiver,
    LocalDateTime Created,
    string FileId,
    IReadOnlyList<StatementAccount> Accounts
);

public sealed record StatementAccount(
    string Bank,
    string Account,
    string Currency,
    LocalDate AsOf,
    IReadOnlyList<StatementSummary> Summaries,
    IReadOnlyList<StatementLine> Lines
);

/// <summary>
/// A balance or a total, by its BAI type: 10 is the opening ledger balance, 15 the closing, 100 all credits and 400 all
/// debits.
/// </summary>
public sealed record StatementSummary(int Type, decimal Amount);

/// <summary>
/// One movement. Its BAI type gives its direction: 115 is a lockbox deposit, 165 an ACH credit, 555 a returned item.
/// </summary>
public sealed record StatementLine(
    int Type,
    decimal Amount,
    string BankReference,
    string CustomerReference,
    string Text
)
{
    public bool IsDebit => Type is >= 400 and <= 699 or >= 960 and <= 999;
}
