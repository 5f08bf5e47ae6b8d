namespace Rep.Storage.Reconciliation;

/// <param name="Named">
/// Whether the file's name gave its day. A file with no day in its name is taken as current when it is imported.
/// </param>
[Table("extract_days", Write.Upsert, Keys = 3)]
public sealed record ExtractDay(LocalDate Day, string Kind, bool Named) : Row;
