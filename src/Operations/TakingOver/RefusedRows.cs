using System.Text;
using Rep.Formats.Tables;

namespace Rep.Operations.TakingOver;

/// <summary>
/// Writes refused rows as they were, each with its cause, to one file for each table.
/// The files can be mended and imported.
/// </summary>
/// <param name="wanted">
/// A folder that holds files already may hold someone's mending, so the next free name is taken.
/// </param>
public sealed class RefusedRows(string wanted) : IDisposable
{
    private readonly List<Sheet> sheets = [];

    public string Folder { get; } =
        Enumerable
            .Range(1, int.MaxValue)
            .Select(n => Path.TrimEndingDirectorySeparator(wanted) + (n == 1 ? "" : $"-{n}"))
            .First(path =>
                !File.Exists(path) && !(Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
            );

    /// <summary>Of files.</summary>
    public int Count => sheets.Count;

    public void Add(TableRow row, InputFault fault)
    {
        var sheet = sheets.FindLast(s => s.Header == row.Header) ?? Begin(row);
        var width = row.Header.Row.Cells.Length;
        var cells = row
            .Cells.Concat(Enumerable.Repeat("", Math.Max(width - row.Cells.Count, 0)))
            .Where((_, i) => i != sheet.OldCause);
        sheet.Write([
            $"Line {row.Line}{(fault.Column is null ? "" : $", column {fault.Column}")}: {fault.Cause}",
            .. cells,
        ]);
    }

    /// <summary>Forgets the files that were begun since there were so many.</summary>
    public void Rewind(int count)
    {
        foreach (var sheet in sheets.Skip(count))
        {
            sheet.Text.Dispose();
            File.Delete(sheet.Path);
        }

        sheets.RemoveRange(count, sheets.Count - count);
    }

    public void Dispose() => sheets.ForEach(sheet => sheet.Text.Dispose());

    private Sheet Begin(TableRow row)
    {
        var name = row.Table.Kind.Name;
        var same = sheets.Count(s => s.Header.Kind.Name == name);
        var path = Path.Combine(
            Directory.CreateDirectory(Folder).FullName,
            same == 0 ? $"{name}.csv" : $"{name}-{same + 1}.csv"
        );
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        // The separator stays, because it decides what a comma in a number means.
        var header = row.Header.Row.Cells;
        var sheet = new Sheet(
            row.Header,
            path,
            new StreamWriter(path, new UTF8Encoding(true), options),
            row.Table.Separator ?? ',',
            Array.IndexOf(header, TableKind.CauseColumn)
        );
        sheet.Write([TableKind.CauseColumn, .. header.Where((_, i) => i != sheet.OldCause)]);
        sheets.Add(sheet);
        return sheet;
    }

    private sealed record Sheet(Header Header, string Path, StreamWriter Text, char Separator, int OldCause)
    {
        public void Write(string[] cells) => Text.Write(string.Join(Separator, cells.Select(Quoted)) + "\n");

        // A spreadsheet would run a formula. A number below zero is none.
        private string Quoted(string cell)
        {
            cell =
                cell is ['=' or '+' or '-' or '@', .. var rest]
                && rest.Any(c => !char.IsAsciiDigit(c) && c is not ('.' or ',' or '$' or ' ' or '-'))
                && !(cell is ['=', '"', .. var inner, '"'] && !inner.Contains('"'))
                    ? $"'{cell}"
                    : cell;
            return cell.AsSpan().ContainsAny([Separator, '"', '\n']) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
        }
    }
}
