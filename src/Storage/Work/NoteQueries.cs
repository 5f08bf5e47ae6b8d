using Rep.Domain.Work;

namespace Rep.Storage.Work;

public static class NoteQueries
{
    public static Task<List<NoteRow>> NotesOf(this Reader reader, AccountNumber account) =>
        reader.Query<NoteRow>($"SELECT * FROM notes WHERE account = {account} ORDER BY id");
}
