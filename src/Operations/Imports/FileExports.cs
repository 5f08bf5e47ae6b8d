using Rep.Operations.Exports;

namespace Rep.Operations.Imports;

internal sealed record ListedFile(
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

internal sealed class FilesExport() : QueryExport<ListedFile>("files", _ => $"SELECT * FROM files ORDER BY id");

internal sealed record ListedRefusal(long File, string Name, long Place, string Reason);

internal sealed class RefusalsExport()
    : QueryExport<ListedRefusal>("refusals", _ =>
        $"SELECT file_id AS file, name, place, reason FROM refusals JOIN files ON id = file_id ORDER BY file_id, place"
    );
