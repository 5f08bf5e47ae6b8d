namespace Rep.Storage;

/// <summary>A product or an account whose bills an upgrade may change.</summary>
/// <param name="Rule">What changes, and what to do about it.</param>
[Table("upgrade_notes", Write.InsertIfNew, Keys = 2)]
public sealed record UpgradeNote(string Rule, string Subject) : Row
{
    private const int MostNamed = 12;

    public static async Task<List<string>> InWords(Reader reader)
    {
        var notes = await reader.Query<UpgradeNote>($"SELECT * FROM upgrade_notes ORDER BY rule, subject DESC");
        return
        [
            .. notes
                .GroupBy(note => note.Rule, note => note.Subject)
                .Select(subjects =>
                {
                    var more = subjects.Count() - MostNamed;
                    var rest = more > 0 ? $", and {more:N0} more that 'rep export upgrade-notes' lists" : "";
                    return $"{subjects.Key} It touches {string.Join(", ", subjects.Take(MostNamed))}{rest}.";
                }),
        ];
    }
}
