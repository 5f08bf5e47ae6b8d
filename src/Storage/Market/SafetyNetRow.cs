namespace Rep.Storage.Market;

public sealed record SafetyNetRow(
    string Tdsp,
    string Esiid,
    string Request,
    string Customer,
    string? Phone,
    string? Street,
    string? City,
    string? Zip,
    LocalDate? Date,
    bool Priority,
    bool CriticalCare,
    string Reference
);
