using Rep.Operations.Exports;

namespace Rep.Operations.Work;

internal sealed record ListedWorkItem(
    string Id,
    string Code,
    string Worklist,
    string? Account,
    string? Esiid,
    string Reason,
    Money Amount,
    LocalDate Opened
);

internal sealed class WorkItemsExport()
    : QueryExport<ListedWorkItem>("work-items", _ =>
        $"SELECT * FROM work_items WHERE closed IS NULL ORDER BY opened, code, esiid, account, id"
    );
