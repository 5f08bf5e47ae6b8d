using System.Security.Cryptography;
using System.Text;

namespace Rep.Domain.Work;

/// <summary>
/// Something that needs a person. A grain's concerns with the same code and subject are one work item.
/// </summary>
/// <param name="Subject">What it is about, within its grain: a usage's reference, an order, a payment.</param>
public sealed record WorkItem(string Code, string Worklist, string Subject, string Reason)
{
    public AccountNumber? Account { get; init; }

    public EsiId? EsiId { get; init; }

    /// <summary>The stored transaction that raised it.</summary>
    public long? Transaction { get; init; }

    /// <summary>The dollars at stake.</summary>
    public Money Amount { get; init; }

    /// <summary>What items of this code are grouped by, such as the charge code that they all wait for.</summary>
    public string Cause { get; init; } = "";

    public int DaysToSolve { get; init; } = 5;

    public static string Digest(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 8));

    public string Id(Recipient owner) => Digest($"{owner}|{Code}|{Subject}");

    public HeldItem Held(Recipient owner, LocalDate today) =>
        new(
            Id(owner),
            Code,
            Worklist,
            owner.Kind,
            owner.Key,
            Subject,
            Cause,
            Account,
            EsiId,
            Transaction,
            Reason,
            Amount,
            today,
            today.PlusDays(DaysToSolve)
        );

    public RaisedItem Raised(Recipient owner, LocalDate today) =>
        new(
            Id(owner),
            Code,
            Worklist,
            owner.Kind,
            owner.Key,
            Subject,
            Cause,
            Account,
            EsiId,
            Transaction,
            Reason,
            Amount,
            today,
            today.PlusDays(DaysToSolve)
        );
}

/// <summary>A work item that its grain keeps open. It opens again if its cause comes back.</summary>
[Table("work_items", Write.Upsert)]
public sealed record HeldItem(
    string Id,
    string Code,
    string Worklist,
    string GrainKind,
    string GrainKey,
    string Subject,
    string Cause,
    AccountNumber? Account,
    EsiId? Esiid,
    long? TransactionId,
    string Reason,
    Money Amount,
    LocalDate Opened,
    LocalDate Deadline,
    bool Held = true,
    LocalDate? Closed = null,
    string? ClosedBy = null,
    string? Resolution = null
) : Row;

/// <summary>A work item for something that happened once.</summary>
[Table("work_items", Write.InsertIfNew)]
public sealed record RaisedItem(
    string Id,
    string Code,
    string Worklist,
    string GrainKind,
    string GrainKey,
    string Subject,
    string Cause,
    AccountNumber? Account,
    EsiId? Esiid,
    long? TransactionId,
    string Reason,
    Money Amount,
    LocalDate Opened,
    LocalDate Deadline,
    bool Held = false
) : Row;

[Table("work_items", Write.Update)]
public sealed record WorkItemReworded(string Id, AccountNumber? Account, string Reason, Money Amount) : Row;

/// <param name="ClosedBy">Null when the item closed itself.</param>
[Table("work_items", Write.Update)]
public sealed record WorkItemClosed(string Id, LocalDate Closed, string? ClosedBy) : Row;

/// <summary>How a person or a rule solved an item.</summary>
[Table("work_items", Write.Update)]
public sealed record WorkItemResolved(string Id, string Resolution) : Row;
