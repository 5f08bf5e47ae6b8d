namespace Rep.Storage.Accounting;

/// <summary>What a report that is not read off the ledger showed when a month was closed.</summary>
[Table("closed_reports", Keys = 2)]
public sealed record ClosedReport(string Report, LocalDate LastDay, JsonText Figures) : Row
{
    public T Read<T>() => (T)Figures.Read(typeof(T));
}

[Table("closed_months")]
public sealed record ClosedMonth(
    LocalDate LastDay,
    Instant Closed,
    string ClosedBy,
    Money Accrual,
    Money Debits,
    string? Note,
    ImmutableArray<Tie> Ties
) : Row;

/// <summary>A figure of the ledger beside the same figure from other records.</summary>
/// <param name="IsCash">
/// Money in transit can make cash differ from the bank. Nothing excuses another difference.
/// </param>
public sealed record Tie(string Name, Money Ledger, Money Records, bool IsCash)
{
    public Money Difference => Ledger - Records;
}
