using Rep.Domain.Work;
using Rep.Operations.Work;
using Rep.Portal.Customers;

namespace Rep.Portal.Work;

internal sealed class WorkTimeline : TimelineSource
{
    public override async Task<IEnumerable<Happening>> Of(Reader reader, string account) =>
        [
            .. (await reader.Query<HeldItem>($"SELECT * FROM work_items WHERE account = {account}")).Select(
                item => new Happening(
                    item.Opened,
                    item.Closed is null ? "work" : "solved",
                    $"{item.Reason}{(item.ClosedBy is null ? "" : $" Solved by {item.ClosedBy}.")}",
                    null,
                    Links.WorkItem(item.Id)
                )
            ),
            .. (await reader.Query<NoteRow>($"SELECT * FROM notes WHERE account = {account} ORDER BY id")).Select(
                note => new Happening(note.Date, note.Kind.Word(), $"{note.Note} ({note.Author})")
            ),
        ];
}
