using Rep.Domain.Work;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>Work items that a job keeps, as a grain's review keeps its own.</summary>
internal static class StandingItems
{
    /// <summary>Makes some codes' open items those named. One that a person has dismissed stays dismissed.</summary>
    public static Task KeepOpen(
        this Database database,
        Recipient owner,
        string worklist,
        string[] codes,
        IEnumerable<WorkItem> standing,
        LocalDate today
    ) =>
        database.Transact(async transaction =>
        {
            var items = standing.Select(concern => concern.Raised(owner, today)).ToList();
            var ids = items.ConvertAll(item => item.Id);
            await transaction.Write([
                .. items,
                .. items.Select(item => new WorkItemReworded(item.Id, item.Account, item.Reason, item.Amount)),
            ]);
            await transaction.ReopenWorkItems(ids);
            foreach (var code in codes)
                await transaction.CloseWorkItemsBesides(today, worklist, code, ids);
        });
}
