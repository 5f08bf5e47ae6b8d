namespace Rep.Storage.Work;

[Table("notes", Write.InsertIfNew)]
public sealed record NoteRow(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    NoteKind Kind,
    string Author,
    string Note
) : Row;

public enum NoteKind
{
    Note,
    Call,
}
