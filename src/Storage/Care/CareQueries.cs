using Rep.Domain;
using Rep.Domain.Care;
using Rep.Domain.Turns;

namespace Rep.Storage.Care;

/// <summary>A note on a case, or a file, whose name is then the note.</summary>
/// <param name="Content">In base 64.</param>
[Table("case_notes", Write.InsertIfNew)]
public sealed record CaseNote(
    string Id,
    string CaseId,
    AccountNumber Account,
    LocalDate Date,
    string Author,
    string Note,
    string? Content = null
) : Row;

public static class CareQueries
{
    public static Task<CaseRow?> CaseOf(this Reader reader, string id) =>
        reader.First<CaseRow>($"SELECT * FROM complaints WHERE id = {id}");

    public static Task<List<CaseRow>> OpenCasesOf(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<CaseRow>(
            $"SELECT * FROM complaints WHERE account {Sql.In(accounts)} AND closed IS NULL ORDER BY account, number"
        );

    public static Task<List<CaseRow>> OpenCasesDueBy(this Reader reader, LocalDate day) =>
        reader.Query<CaseRow>(
            $"SELECT * FROM complaints WHERE closed IS NULL AND deadline <= {day} ORDER BY deadline, id"
        );

    public static Task<List<(AccountNumber Account, string Number)>> CaseNumbersOf(
        this Reader reader,
        IEnumerable<string> accounts
    ) =>
        reader.Query<(AccountNumber Account, string Number)>(
            $"SELECT account, number FROM complaints WHERE account {Sql.In(accounts)}"
        );

    /// <summary>A file's content is left empty.</summary>
    public static Task<List<CaseNote>> CaseNotesOf(this Reader reader, AccountNumber account) =>
        reader.Query<CaseNote>(
            $"""
            SELECT id, case_id, account, date, author, note, CASE WHEN content IS NOT NULL THEN '' END AS content
            FROM case_notes WHERE account = {account} ORDER BY id
            """
        );

    public static Task<CaseNote?> CaseFile(this Reader reader, string id) =>
        reader.First<CaseNote>($"SELECT * FROM case_notes WHERE id = {id} AND content IS NOT NULL");

    public static Task<List<LifeEvent>> LifeEventsOf(this Reader reader, AccountNumber account) =>
        reader.Query<LifeEvent>($"SELECT * FROM life_events WHERE account = {account} ORDER BY id");

    public static Task<List<string>> AccountsWantingUsageNews(this Reader reader) =>
        reader.Query<string>($"SELECT account FROM usage_news ORDER BY account");

    public static Task<List<(Instant Start, decimal Fahrenheit)>> Temperatures(
        this Reader reader,
        string zone,
        Instant from,
        Instant to
    ) =>
        reader.Query<(Instant, decimal)>(
            $"SELECT start, value FROM hourly_values WHERE series = 'temperature' AND start >= {from} AND start < {to} AND place = {zone}"
        );
}
