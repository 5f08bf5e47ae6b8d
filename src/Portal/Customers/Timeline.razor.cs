using Rep.Domain.Care;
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

    private async Task OpenCase()
    {
        var days = Catalogue.Settings<CaseSettings>();
        var usual =
            $"Leave it empty for {days.ComplaintDays} days for a complaint, {days.RegulatorCaseDays} from the regulator, or else {days.CaseDays}.";
        Question[] questions =
        [
            Question.OneOf<CaseKind>("Kind"),
            Question.OneOf<CaseSource>("Source"),
            new("Summary") { IsRequired = true, Lines = 3 },
            Question.Amount("Disputed amount", Money.Zero),
            Question.OneOf(
                "Owner",
                [("", "Nobody"), .. (await Database.ActiveUserNames()).Select(user => (user, user))],
                Actor.Name
            ),
            Question.OptionalDate("Deadline", hint: usual),
            new("Case number") { Hint = "Leave it empty to be given one." },
        ];
        await Prompt("Open a case", "Open the case", questions, form =>
        {
            var opening = new OpenCase(
                form.Optional("Case number"),
                form.Word<CaseSource>("Source"),
                form.Money("Disputed amount"),
                form.OptionalDate("Deadline"),
                form.Text("Summary")
            )
            {
                Kind = form.Word<CaseKind>("Kind"),
                Owner = form.Optional("Owner"),
            };
            return Cases.Open(Actor, Account, opening, form.Request).Says("The case is open.");
        });
    }
}
