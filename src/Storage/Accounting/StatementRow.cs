namespace Rep.Storage.Accounting;

/// <param name="Amount">A debit to our bank account is below zero.</param>
/// <param name="ByHand">A match of it has been undone, so it is left for a person.</param>
[Table("statement_lines", Write.InsertIfNew)]
public sealed record StatementRow(
    string Id,
    string BankAccount,
    LocalDate Date,
    int Type,
    Money Amount,
    string Reference,
    string Text,
    long FileId,
    bool ByHand = false
) : Row;
