using Parquet;
using Parquet.Schema;
using Parquet.Serialization;

namespace Rep.Storage;

/// <summary>A Parquet file in the data folder's archive, with its rows in the order of a key.</summary>
/// <param name="holds">What it holds, for a message: "The intervals of 2026-03-01".</param>
internal sealed class ArchiveFile<TEntry>(string dataFolder, string name, string holds)
    where TEntry : class, new()
{
    private const int RowsInGroup = 2000;

    private readonly string path = Path.Combine(ArchiveFolder.In(dataFolder), $"{name}.parquet");

    /// <summary>The file takes its name only when it is whole and on the disk. Returns how many rows it has.</summary>
    public async Task<long> Write(IAsyncEnumerable<TEntry> entries)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var count = 0L;
        await using (var file = File.Create($"{path}.partial"))
        {
            var counted = entries
                .ToBlockingEnumerable()
                .Select(entry =>
                {
                    count++;
                    return entry;
                });
            await ParquetSerializer.SerializeAsync(counted, file, new() { RowGroupSize = RowsInGroup });
            file.Flush(flushToDisk: true);
        }

        File.Move($"{path}.partial", path, overwrite: true);
        if (await Read().LongCountAsync() != count)
            throw new IOException($"{path} does not read back as it was written.");
        return count;
    }

    public IAsyncEnumerable<TEntry> Read() => ReadGroups((_, _) => true);

    /// <summary>
    /// The groups of rows that can hold any of some keys, by the least and greatest that the file notes for each.
    /// </summary>
    public IAsyncEnumerable<TEntry> ReadAround<TKey>(string keyField, SortedSet<TKey> keys) =>
        ReadGroups(
            (group, schema) =>
                group.GetStatistics(schema.FindDataField(keyField)) is not { MinValue: TKey first, MaxValue: TKey last }
                || keys.GetViewBetween(first, last).Count > 0
        );

    private async IAsyncEnumerable<TEntry> ReadGroups(Func<ParquetRowGroupReader, ParquetSchema, bool> isWanted)
    {
        if (!File.Exists(path))
            throw new Refusal($"{holds} are archived, and {path} is not there. Copy it back.");

        await using var file = File.OpenRead(path);
        await using var reader = await ParquetReader.CreateAsync(file);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            if (!isWanted(group, reader.Schema))
                continue;

            foreach (var entry in (await ParquetSerializer.DeserializeAsync<TEntry>(path, rowGroupIndex: index)).Data)
                yield return entry;
        }
    }
}

public static class ArchiveFolder
{
    public static string In(string dataFolder) => Path.Combine(dataFolder, "archive");

    public static Task<bool> HasArchive(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM archived_days) OR EXISTS (SELECT 1 FROM archived_months)");
}
