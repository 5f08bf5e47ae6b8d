namespace Rep.Storage.Imports;

/// <summary>How far the staging of a market file has come. Until it is sealed, no grain sees its messages.</summary>
/// <param name="Parts">Its transactions, ends of groups and faults, in all.</param>
[Table("unsealed_files", Write.Upsert)]
public sealed record UnsealedFile(
    long FileId,
    long Parts = 0,
    long Transactions = 0,
    long Groups = 0,
    long Applied = 0,
    long Duplicate = 0,
    long SetAside = 0
) : Row;

public static class UnsealedFiles
{
    public static Task<List<UnsealedFile>> AllUnsealedFiles(this Reader reader) =>
        reader.Query<UnsealedFile>($"SELECT * FROM unsealed_files ORDER BY file_id");

    public static Task<int> ReleaseMessagesOf(this Writer writer, long fileId) =>
        writer.Execute($"DELETE FROM unsealed_files WHERE file_id = {fileId}");
}
