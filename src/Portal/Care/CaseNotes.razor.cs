using Microsoft.AspNetCore.Components;
using Rep.Formats.Tables;
using Rep.Storage.Care;

namespace Rep.Portal.Care;

public partial class CaseNotes
{
    private List<CaseNote> notes = [];

    [Parameter, EditorRequired]
    public string Case { get; set; } = "";

    private protected override string Identity => Case;

    private protected override async Task Load() =>
        notes = await Database.CaseOf(Case) is { } found
            ? (await Database.CaseNotesOf(found.Account)).FindAll(note => note.CaseId == Case)
            : [];

    private Task AddNote() =>
        Prompt("Add a note", "Save", [new("Note") { IsRequired = true, Lines = 4 }], form =>
            Cases.NoteOnCase(Actor, Case, form.Text("Note"), form.Request).Says("The note is added.")
        );

    private async Task<string> Attach(Actor actor, List<InputFile> files, Errand errand)
    {
        foreach (var file in files)
            await Cases.Attach(actor, Case, file);
        return $"{Show.Count(files.Count, "file")} attached.";
    }
}
