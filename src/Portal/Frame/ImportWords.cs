using Rep.Operations.Imports;

namespace Rep.Portal.Frame;

/// <summary>What came of an import, in sentences.</summary>
internal static class ImportWords
{
    /// <summary>Gives the errand the refusals, and returns the rest.</summary>
    public static string Tell(ImportReport report, Errand errand, bool isDryRun = false)
    {
        errand.Refusals.AddRange(report.Files.SelectMany(file => file.KeptRefusals));
        string Was(long count) =>
            isDryRun ? "would be"
            : count == 1 ? "was"
            : "were";
        string? Part(long count, string noun, string what) =>
            count == 0 ? null : $"{Show.Count(count, noun)} {Was(count)} {what}.";

        string?[] parts =
        [
            Part(report.Files.Sum(file => file.Applied), "record", "imported") ?? $"Nothing {Was(1)} imported.",
            Part(report.Files.Sum(file => file.Duplicate), "record", "left out as already in the book"),
            Part(report.Refused, "record", "refused"),
            Part(report.Billed, "bill", "issued"),
            Part(report.Held + report.Files.Sum(file => file.SetAside), "item", "put in the worklists"),
            isDryRun ? "Nothing has changed." : null,
        ];
        var notes = report.Files.SelectMany(file => file.Notes.Select(note => $"{file.Name}: {note}"));
        return string.Join('\n', notes.Prepend(string.Join(' ', parts.OfType<string>())));
    }
}
