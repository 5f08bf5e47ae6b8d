using Rep.Domain.Work;

namespace Rep.Storage.Work;

internal static class CaseQueries
{
    public static Task<List<Complaint>> OpenComplaintsOf(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<Complaint>(
            $"SELECT * FROM complaints WHERE account {Sql.In(accounts)} AND closed IS NULL ORDER BY account, number"
        );

    public static Task<List<(string Account, string Number)>> ComplaintNumbersOf(
        this Reader reader,
        IEnumerable<string> accounts
    ) =>
        reader.Query<(string Account, string Number)>(
            $"SELECT account, number FROM complaints WHERE account {Sql.In(accounts)}"
        );

    public static Task<List<NoteRow>> NotesOf(this Reader reader, string account) =>
        reader.Query<NoteRow>($"SELECT * FROM notes WHERE account = {account} ORDER BY id");
}
