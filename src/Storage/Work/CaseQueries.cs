using Rep.Domain.Work;

namespace Rep.Storage.Work;

public static class CaseQueries
{
    public static Task<List<Complaint>> OpenComplaintsOf(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<Complaint>(
            $"SELECT * FROM complaints WHERE account {Sql.In(accounts)} AND closed IS NULL ORDER BY account, number"
        );

    public static Task<List<(AccountNumber Account, string Number)>> ComplaintNumbersOf(
        this Reader reader,
        IEnumerable<string> accounts
    ) =>
        reader.Query<(AccountNumber Account, string Number)>(
            $"SELECT account, number FROM complaints WHERE account {Sql.In(accounts)}"
        );

    public static Task<List<NoteRow>> NotesOf(this Reader reader, AccountNumber account) =>
        reader.Query<NoteRow>($"SELECT * FROM notes WHERE account = {account} ORDER BY id");
}
