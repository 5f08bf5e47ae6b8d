namespace Rep.Domain.Access;

/// <summary>One line of the append-only audit log.</summary>
/// <param name="Id">
/// The request's key, so that a request that comes twice is refused by the database the second time.
/// </param>
/// <param name="Subject">What was touched or viewed, such as <c>customer/1001</c>.</param>
[Table("audit")]
public sealed record AuditEntry(
    string Id,
    Instant At,
    string Actor,
    string Action,
    string Subject,
    string? Detail,
    string? Before = null,
    string? After = null
) : Row;
