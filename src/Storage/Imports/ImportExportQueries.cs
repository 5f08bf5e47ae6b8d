namespace Rep.Storage.Imports;

public static class ImportExportQueries
{
    public static IAsyncEnumerable<ExportedFile> ExportedFiles(this Reader reader) =>
        reader.Stream<ExportedFile>($"SELECT * FROM files ORDER BY id");

    public static IAsyncEnumerable<ExportedRefusal> ExportedRefusals(this Reader reader) =>
        reader.Stream<ExportedRefusal>(
            $"""
            SELECT file_id AS file, name, place, reason
            FROM refusals
            JOIN files ON id = file_id
            ORDER BY file_id, place
            """
        );
}

public sealed record ExportedFile(
    long Id,
    string Name,
    string Kind,
    long Size,
    string Hash,
    LocalDate Received,
    long Applied,
    long Duplicate,
    long Refused
);

public sealed record ExportedRefusal(long File, string Name, long Place, string Reason);
