using Rep.Formats.Tables;

namespace Rep.Operations.Imports;

internal static class TypedRow
{
    /// <summary>What was typed into a form, as a table of one row, so that it is read as an imported row is.</summary>
    public static InputFile AsFile(string name, Dictionary<string, string> cells) =>
        InputFile.Of(name, System.Text.Encoding.UTF8.GetBytes($"{Line(cells.Keys)}\n{Line(cells.Values)}\n"));

    private static string Line(IEnumerable<string> values) =>
        string.Join(',', values.Select(value => $"\"{value.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\""));
}
