namespace Rep.Storage.Reconciliation;

public sealed record ErcotService(
    string Esiid,
    LocalDate StartDate,
    LocalDate? EndDate,
    string Status,
    string? TdspCode,
    string? Added
);
