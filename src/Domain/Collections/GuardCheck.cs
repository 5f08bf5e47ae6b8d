using Rep.Domain.Market;

namespace Rep.Domain.Collections;

/// <summary>One condition of a lawful disconnection, and the facts that were found.</summary>
public sealed record Guard(string Name, bool Passed, string Evidence);

public enum GuardStage
{
    Queued,
    Leaving,
}

/// <param name="Reference">Null where a guard failed before there was an order.</param>
[Table("guard_checks")]
public sealed record GuardCheck(
    string Id,
    AccountNumber Account,
    EsiId Esiid,
    OrderKind Kind,
    string? Reference,
    GuardStage Stage,
    LocalDate Date,
    Instant At,
    bool Passed,
    ImmutableArray<Guard> Guards
) : Row;

/// <summary>A disconnect that was let go, which counts towards its day's cap.</summary>
[Table("disconnections", Write.Upsert)]
internal sealed record DisconnectionRow(string Reference, LocalDate Date) : Row;

/// <summary>A file of payments came from a source on a day.</summary>
[Table("payment_files", Write.InsertIfNew)]
public sealed record PaymentFileRow(string Id) : Row
{
    public static PaymentFileRow Of(string source, LocalDate day) => new($"{Words.Letters(source)}|{day.Iso()}");
}

[Table("waiting_payments")]
internal sealed record WaitingPayment(long Id, AccountNumber Account) : Row;
