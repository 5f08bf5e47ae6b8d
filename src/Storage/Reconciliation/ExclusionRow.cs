using Rep.Domain.Reconciliation;

namespace Rep.Storage.Reconciliation;

[Table("variance_exclusions", Write.Upsert, Keys = 3)]
public sealed record ExclusionRow(string Esiid, LocalDate Start, Excuse Reason, LocalDate? Stop) : Row;
