namespace Rep.Storage.Reconciliation;

internal sealed record ErcotService(
    string Esiid,
    LocalDate StartDate,
    LocalDate? EndDate,
    string Status,
    string? TdspCode,
    string? Added
);
