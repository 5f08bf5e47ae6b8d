namespace Rep.Storage.Reconciliation;

[Table("ercot_orders", Write.Upsert)]
public sealed record ErcotOrderRow(
    string Id,
    string? Added,
    bool Deleted,
    string Esiid,
    string? Reference,
    string Type,
    string Status,
    string? StatusReason,
    LocalDate? Date
) : CopiedRow(Id, Added, Deleted);
