namespace Rep.Storage.Accounting;

/// <param name="Amount">A debit to our bank account is below zero.</param>
[Table("statement_lines", Write.InsertIfNew)]
public sealed record StatementRow(
    string Id,
    string BankAccount,
    LocalDate Date,
    int Type,
    Money Amount,
    string Reference,
    string Text,
    long FileId
) : Row;
