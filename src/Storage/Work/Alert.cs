namespace Rep.Storage.Work;

/// <param name="Cause">What repeats are grouped by.</param>
[Table("alerts")]
public sealed record Alert(
    string Id,
    string Cause,
    string Message,
    Instant FirstSeen,
    Instant LastSeen,
    int Repeats,
    bool Mailed,
    bool Posted,
    string? AcknowledgedBy = null,
    Instant? Cleared = null
) : Row;
