using Parquet;
using Parquet.Serialization;
using Rep.Domain.Usage;

namespace Rep.Storage.Usage;

/// <summary>
/// One day's meter-days as a Parquet file, in the order of their slots, which any warehouse can read too.
/// </summary>
internal sealed class ArchivedDay(string dataFolder, LocalDate day)
{
    private const int RowsInGroup = 2000;

    public string Path { get; } = System.IO.Path.Combine(dataFolder, "archive", "meter-days", $"{day.Iso()}.parquet");

    /// <summary>The file takes its name only when it is whole and on the disk. Returns how many rows it has.</summary>
    public async Task<long> Write(IAsyncEnumerable<MeterDay> rows)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(Path)!);
        var count = 0L;
        await using (var file = File.Create($"{Path}.partial"))
        {
            var entries = rows.ToBlockingEnumerable()
                .Select(row =>
                {
                    count++;
                    return Entry.Of(row);
                });
            await ParquetSerializer.SerializeAsync(entries, file, new() { RowGroupSize = RowsInGroup });
            file.Flush(flushToDisk: true);
        }

        File.Move($"{Path}.partial", Path, overwrite: true);
        return count;
    }

    /// <param name="slots">With some, only the groups that can hold them are read.</param>
    public async IAsyncEnumerable<MeterDay> Read(HashSet<long>? slots = null)
    {
        if (!File.Exists(Path))
            throw new Refusal($"The intervals of {day.Iso()} are archived, and {Path} is not there. Copy it back.");

        await using var file = File.OpenRead(Path);
        await using var reader = await ParquetReader.CreateAsync(file);
        var slotField = reader.Schema.FindDataField(nameof(Entry.Slot));
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            if (
                group.GetStatistics(slotField) is { MinValue: long first, MaxValue: long last }
                && slots?.Any(slot => slot >= first && slot <= last) == false
            )
                continue;

            foreach (var entry in (await ParquetSerializer.DeserializeAsync<Entry>(Path, rowGroupIndex: index)).Data)
            {
                if (slots?.Contains(entry.Slot) != false)
                    yield return entry.Row();
            }
        }
    }

    /// <summary>All of it, and among them in their places the rows that it lacks of some that are in order.</summary>
    public async IAsyncEnumerable<MeterDay> ReadWith(List<MeterDay> others)
    {
        var waiting = new Queue<MeterDay>(others);
        var known = others.Select(row => (row.Key, row.Source)).ToHashSet();
        await foreach (var row in Read())
        {
            while (waiting.TryPeek(out var other) && other.Slot <= row.Slot)
                yield return waiting.Dequeue();
            if (!known.Contains((row.Key, row.Source)))
                yield return row;
        }

        foreach (var other in waiting)
            yield return other;
    }

    private sealed class Entry
    {
        public long Slot { get; set; }
        public string Esiid { get; set; } = "";
        public DateOnly Date { get; set; }
        public bool Exported { get; set; }
        public int Revised { get; set; }
        public long Source { get; set; }

        /// <summary>Null for one that never came.</summary>
        public List<long?> MicroKwh { get; set; } = [];

        public List<bool> Estimated { get; set; } = [];
        public bool Doubled { get; set; }

        public static Entry Of(MeterDay row)
        {
            var values = row.Unpack();
            return new()
            {
                Slot = row.Slot,
                Esiid = row.Esiid.Text,
                Date = row.Day.ToDateOnly(),
                Exported = row.Exported,
                Revised = row.Revised,
                Source = row.Source,
                MicroKwh = [.. values.Values.Select(long? (value, i) => values.Missing?[i] == true ? null : value)],
                Estimated = [.. values.Estimated ?? new bool[values.Values.Length]],
                Doubled = values.IsDoubled,
            };
        }

        public MeterDay Row()
        {
            var values = new DayValues([.. MicroKwh.Select(value => value ?? 0)])
            {
                Estimated = [.. Estimated],
                Missing = [.. MicroKwh.Select(value => value is null)],
                IsDoubled = Doubled,
            };
            return new(Slot, Source, Revised, Exported, FromRead: false, EsiId.Parse(Esiid), DayPacking.Pack(values));
        }
    }
}
