namespace Rep.Formats.Payments;

public sealed record LockboxFile(
    string Destination,
    string Origin,
    LocalDateTime Created,
    IReadOnlyList<LockboxCheque> Cheques
);

/// <summary>
/// One cheque. The memo is where the payer's account with us comes; cheque numbers repeat from one payer to the next.
/// </summary>
public sealed record LockboxCheque(
    string Lockbox,
    LocalDate Deposited,
    int Batch,
    int Item,
    decimal Amount,
    string Routing,
    string BankAccount,
    string Number,
    LocalDate? Dated,
    string Payer,
    string Memo
)
{
    // A record prints all its fields, and a bank account must not reach a log.
    public override string ToString() => $"Cheque {Item} of batch {Batch}";
}

/// <summary>
/// Where a bank puts the fields of its cheque (6) and overflow (4) records. Positions start at 1 and include both ends.
/// </summary>
public sealed record LockboxLayout
{
    public Positions Amount { get; init; } = new(8, 17);
    public Positions Routing { get; init; } = new(18, 26);
    public Positions BankAccount { get; init; } = new(27, 36);
    public Positions Number { get; init; } = new(37, 46);
    public Positions Dated { get; init; } = new(47, 52);
    public string DatePattern { get; init; } = "MMddyy";
    public Positions Payer { get; init; } = new(53, 82);
    public Positions Memo { get; init; } = new(12, 41);

    /// <summary>Why no file can be read by it, or null.</summary>
    public string? Mistake() =>
        Array.Find([Amount, Routing, BankAccount, Number, Dated, Payer, Memo], at => at.From < 1 || at.To < at.From)
            is { } wrong
            ? $"a field cannot run from position {wrong.From} to {wrong.To}"
        : Amount.To - Amount.From >= 14 ? "an amount has at most 14 digits"
        : null;

    public sealed record Positions(int From, int To);
}
