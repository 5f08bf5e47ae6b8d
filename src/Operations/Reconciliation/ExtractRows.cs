using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

[Table("ercot_points", Write.Upsert)]
internal sealed record ErcotPointRow(
    string Id,
    string? Added,
    bool Deleted,
    string? Esiid = null,
    LocalDate? StartDate = null
) : CopiedRow(Id, Added, Deleted);

[Table("ercot_services", Write.Upsert)]
internal sealed record ErcotServiceRow(
    string Id,
    string? Added,
    bool Deleted,
    string? Uid = null,
    LocalDate? StartDate = null,
    LocalDate? EndDate = null,
    string? Status = null,
    string? ProfileCode = null,
    string? LossCode = null,
    string? TdspCode = null
) : CopiedRow(Id, Added, Deleted);

[Table("ercot_usage", Write.Upsert)]
internal sealed record ErcotUsageRow(
    string Id,
    string? Added,
    bool Deleted,
    string? Uid = null,
    LocalDate? StartDate = null,
    LocalDate? EndDate = null,
    string? MeterType = null,
    decimal? Total = null
) : CopiedRow(Id, Added, Deleted);

[Table("ercot_cuts", Write.Upsert)]
internal sealed record ErcotCutRow(
    string Id,
    string? Added,
    bool Deleted,
    string? Esiid = null,
    int? Channel = null,
    string? Origin = null
) : CopiedRow(Id, Added, Deleted);

[Table("ercot_cut_days", Write.Upsert)]
internal sealed record ErcotCutDayRow(string Id, string? Added, bool Deleted, string Cut, LocalDate Day, string Kwh)
    : CopiedRow(Id, Added, Deleted);
