using Rep.Domain.Work;
using Rep.Operations.Customers;
using Rep.Operations.Work;
using Rep.Storage.Work;

namespace Rep.Portal.Customers;

public partial class Timeline
{
    private List<Happening> entries = [];
    private string kind = "";
    private int shown = 12;

    private IEnumerable<Happening> Chosen => entries.Where(entry => kind == "" || entry.Kind == kind);

    private protected override async Task Load()
    {
        var bySource = await Task.WhenAll(TimelineSource.All.Select(source => source.Of(Database, Account)));
        entries = [.. bySource.SelectMany(own => own).OrderBy(entry => entry.Date).Reverse()];
    }

    private Task AddNote() =>
        Prompt(
            "Add a note",
            "Save",
            [new("Note") { IsRequired = true, Lines = 4 }, Question.OneOf<NoteKind>("Kind")],
            form =>
                Cases
                    .Note(Actor, Account, form.Word<NoteKind>("Kind"), form.Text("Note"), form.Request)
                    .Says("The note is added.")
        );

    private Task Complain()
    {
        Question[] questions =
        [
            Question.OneOf<ComplaintSource>("Source"),
            new("Case number") { Hint = "Leave it empty to be given one." },
            Question.Amount("Disputed amount", Money.Zero),
            Question.Date("Deadline", Today.PlusDays(Catalogue.Settings<ComplaintSettings>().ComplaintDays)),
            new("Summary") { IsRequired = true, Lines = 3 },
        ];
        return Prompt("Open a complaint", "Open the case", questions, Open);

        Task<Feedback?> Open(Form form)
        {
            var complaint = new OpenComplaint(
                form.Optional("Case number"),
                form.Word<ComplaintSource>("Source"),
                form.Money("Disputed amount"),
                form.Date("Deadline"),
                form.Text("Summary")
            );
            return AccountDesk.OpenComplaint(Actor, Account, complaint, form.Request).Says("The case is open.");
        }
    }
}
