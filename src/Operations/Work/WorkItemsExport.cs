using Rep.Operations.Exports;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

internal sealed class WorkItemsExport()
    : QueryExport<ExportedWorkItem>("work-items", (reader, _) => reader.ExportedWorkItems());
