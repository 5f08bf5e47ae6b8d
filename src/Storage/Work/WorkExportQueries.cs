namespace Rep.Storage.Work;

public static class WorkExportQueries
{
    public static IAsyncEnumerable<ExportedWorkItem> ExportedWorkItems(this Reader reader) =>
        reader.Stream<ExportedWorkItem>(
            $"SELECT * FROM work_items WHERE closed IS NULL ORDER BY opened, code, esiid, account, id"
        );
}

public sealed record ExportedWorkItem(
    string Id,
    string Code,
    string Worklist,
    AccountNumber? Account,
    string? Esiid,
    string Reason,
    Money Amount,
    LocalDate Opened
);
