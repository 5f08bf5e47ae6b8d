using Rep.Domain.Market;

namespace Rep.Storage.Usage;

public static class UsageExportQueries
{
    public static IAsyncEnumerable<CrossedRow> ExportedCrossedMeters(this Reader reader) =>
        reader.Stream<CrossedRow>($"SELECT * FROM crossed_meters ORDER BY esiid, other");

    public static IAsyncEnumerable<ExportedEntry> ExportedEnteredUsage(this Reader reader) =>
        reader.Stream<ExportedEntry>(
            $"""
            SELECT e.esiid, e.kind, start_date AS start, end_date AS "end", quantity, unit, end_read, reference, note,
                entered, received_by AS entered_by
            FROM entered_usage e
            JOIN files f ON f.id = e.file_id
            ORDER BY e.esiid, end_date, file_id, reference
            """
        );

    public static IAsyncEnumerable<ExportedUtilityAccount> ExportedUtilityAccounts(this Reader reader) =>
        reader.Stream<ExportedUtilityAccount>(
            $"SELECT * FROM utility_accounts WHERE NOT former ORDER BY utility, number, commodity"
        );
}

public sealed record ExportedEntry(
    string Esiid,
    EntryKind Kind,
    LocalDate? Start,
    LocalDate End,
    decimal? Quantity,
    string? Unit,
    decimal? EndRead,
    string Reference,
    string? Note,
    LocalDate Entered,
    string EnteredBy
);

public sealed record ExportedUtilityAccount(
    string Esiid,
    string Utility,
    string Number,
    Commodity Commodity,
    BillModel BillModel,
    string? RateCode,
    AccountNumber? Account
);
