using Rep.Portal.Customers;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

internal sealed class WorkTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, AccountNumber account) =>
        [
            .. (await reader.WorkItemsOf(account)).Select(item => new Happening(
                item.Opened,
                item.Closed is null ? "work" : "solved",
                $"{Show.Sentence(item.Reason)}{(item.ClosedBy is null ? "" : $" Solved by {item.ClosedBy}.")}",
                null,
                Links.WorkItem(item.Id)
            )),
            .. (await reader.NotesOf(account)).Select(note => new Happening(
                note.Date,
                note.Kind.Word(),
                $"{note.Note} ({note.Author})"
            )),
        ];
}
