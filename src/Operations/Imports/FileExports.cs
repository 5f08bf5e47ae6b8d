using Rep.Operations.Exports;
using Rep.Storage.Imports;

namespace Rep.Operations.Imports;

internal sealed class FilesExport() : QueryExport<ExportedFile>("files", (reader, _) => reader.ExportedFiles());

internal sealed class RefusalsExport()
    : QueryExport<ExportedRefusal>("refusals", (reader, _) => reader.ExportedRefusals());
