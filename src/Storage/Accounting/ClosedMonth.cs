using System.Text.Json.Serialization;
using Rep.Domain.Billing;

namespace Rep.Storage.Accounting;

/// <summary>What a report that is not read off the ledger showed when a month was closed.</summary>
[Table("closed_reports", Keys = 2)]
public sealed record ClosedReport(string Report, LocalDate LastDay, JsonText Figures) : Row
{
    public T Read<T>() => (T)Figures.Read(typeof(T));
}

/// <param name="Accrual">Of unbilled revenue.</param>
/// <param name="Accruals">Empty for a month that was closed under format 2.</param>
[Table("closed_months")]
public sealed record ClosedMonth(
    LocalDate LastDay,
    Instant Closed,
    string ClosedBy,
    Money Accrual,
    Money Debits,
    string? Note,
    ImmutableArray<Tie> Ties,
    ImmutableArray<Accrual> Accruals
) : Row;

/// <summary>An estimate that is posted on a month's last day, and reversed on the next.</summary>
public sealed record Accrual(string Name, string Debit, string Credit, Money Amount)
{
    public Posting[] Postings => [new(Debit, Ledger.MonthEnd, Amount), new(Credit, Ledger.MonthEnd, -Amount)];
}

/// <summary>A figure of the book beside the same figure from other records.</summary>
/// <param name="MayBeExcused">Whether those are an outsider's, so that a note can account for a difference.</param>
public sealed record Tie(
    string Name,
    Money Ledger,
    Money Records,
    [property: JsonPropertyName("isCash")] bool MayBeExcused
)
{
    /// <summary>What the bank has not had the time to show.</summary>
    public Money InTransit { get; init; }

    /// <summary>Whose the other records are, where they are an outsider's.</summary>
    public string Against { get; init; } = "the bank's statement";

    public Money Difference => Ledger - Records - InTransit;
}
