using Rep.Formats.Tables;
using Rep.Storage.Imports;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>A received transaction, read back from its stored file.</summary>
/// <param name="Segments">ST to SE, as they came.</param>
public sealed record StoredTransaction(TransactionRow Row, string File, IReadOnlyList<string> Segments)
{
    public static async Task<StoredTransaction?> Load(Reader reader, long id)
    {
        if (await reader.TransactionOf(id) is not { } row)
            return null;
        var (name, hash) = await reader.NameAndHashOfFile(row.FileId);
        using var bytes = new MemoryStream();
        await reader.CopyFile(hash, bytes, row.Position, row.Length);
        using var decoded = InputFile.Of(name, bytes.ToArray()).OpenText();
        return new(row, name, Split((await decoded.ReadToEndAsync()).TrimStart()));
    }

    // What follows ST's last element ends every segment. Line breaks that are not that are only wrapping.
    private static string[] Split(string text)
    {
        var flat = text.ReplaceLineEndings("");
        var terminator =
            flat.Length < 3 ? '~' : flat.Skip(2).Take(24).FirstOrDefault(c => c != flat[2] && !char.IsLetterOrDigit(c));
        var endsLines = terminator == 0 || !flat.TrimEnd().EndsWith(terminator);
        return (endsLines ? text.ReplaceLineEndings("\n").Split('\n') : flat.Split(terminator))
            .Select(s => s.Trim())
            .Where(s => s != "")
            .ToArray();
    }
}
