namespace Rep.Storage.Collections;

public static class CollectionExportQueries
{
    public static IAsyncEnumerable<AgingDay> ExportedAging(this Reader reader) =>
        reader.Stream<AgingDay>($"SELECT * FROM aging_days ORDER BY date");

    public static IAsyncEnumerable<ExportedTreatment> ExportedTreatments(this Reader reader) =>
        reader.Stream<ExportedTreatment>($"SELECT * FROM treatments WHERE step <> 'none' ORDER BY account");

    public static IAsyncEnumerable<ExportedCall> ExportedCalls(this Reader reader) =>
        reader.Stream<ExportedCall>(
            $"""
            SELECT *,
                CASE
                    WHEN made IS NOT NULL THEN 'made'
                    WHEN withdrawn IS NOT NULL THEN 'withdrawn'
                    ELSE 'queued' END AS status
            FROM calls
            ORDER BY date, id
            """
        );

    public static IAsyncEnumerable<ExportedLetter> ExportedLetters(this Reader reader) =>
        reader.Stream<ExportedLetter>(
            $"""
            SELECT l.account, l.date, l.kind, d.sent, l.id
            FROM letters l
            LEFT JOIN deliveries d ON d.document = l.id
            WHERE l.withdrawn IS NULL
            ORDER BY l.date, l.account, l.id
            """
        );
}

public sealed record ExportedReferral(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    string Kind,
    Money Amount,
    Money Owed,
    string Name,
    string? Phone,
    string? Street,
    string? City,
    string? Zip
);

public sealed record ExportedTreatment(
    AccountNumber Account,
    string Step,
    LocalDate? Since,
    Money Amount,
    LocalDate? DisconnectOn,
    string? Postponed
);

public sealed record ExportedCall(
    AccountNumber Account,
    LocalDate Date,
    string Kind,
    Money Amount,
    string Status,
    string? Outcome
);

public sealed record ExportedLetter(AccountNumber Account, LocalDate Date, string Kind, LocalDate? Sent, string Id);
