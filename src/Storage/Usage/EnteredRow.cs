namespace Rep.Storage.Usage;

public enum EntryKind
{
    Usage,
    Final,
    Adjustment,
    Cancel,

    /// <summary>A read between cycles, which is noted and never billed.</summary>
    Read,
}

[Table("entered_usage")]
public sealed record EnteredRow(
    string Id,
    EsiId Esiid,
    EntryKind Kind,
    LocalDate? StartDate,
    LocalDate EndDate,
    decimal? Quantity,
    string? Unit,
    decimal? EndRead,
    string Reference,
    string? Note,
    LocalDate Entered,
    long FileId
) : Row;
