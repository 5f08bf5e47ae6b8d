namespace Rep.Storage.Work;

[Table("notes", Write.InsertIfNew)]
internal sealed record NoteRow(string Id, string Account, LocalDate Date, NoteKind Kind, string Author, string Note)
    : Row;

internal enum NoteKind
{
    Note,
    Call,
}
