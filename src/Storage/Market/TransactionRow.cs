namespace Rep.Storage.Market;

/// <summary>A transaction that we received, and where it lies in its stored file.</summary>
[Table("transactions")]
public sealed record TransactionRow(
    long Id,
    long FileId,
    long Position,
    int Length,
    string Sender,
    string Kind,
    string Reference,
    string? Esiid,
    string Digest,
    Outcome Outcome
) : Row;

public enum Outcome
{
    Applied,

    /// <summary>It could not be read.</summary>
    Refused,

    /// <summary>It was read, and is a work item.</summary>
    SetAside,
}
