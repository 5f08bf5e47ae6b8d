using Rep.Domain.TakingOver;

namespace Rep.Storage.TakingOver;

public static class TakingOverExportQueries
{
    public static IAsyncEnumerable<ExportedDifference> ExportedDifferences(this Reader reader) =>
        reader.Stream<ExportedDifference>(
            $"SELECT * FROM differences ORDER BY kind, cause, abs(ours - theirs) DESC, number"
        );

    public static IAsyncEnumerable<Withheld> ExportedWithheld(this Reader reader) =>
        reader.Stream<Withheld>($"SELECT * FROM withheld ORDER BY date, id");
}

public sealed record ExportedDifference(
    string Kind,
    string Account,
    string Cause,
    Money Theirs,
    Money Ours,
    string? Bill,
    string Detail
);
