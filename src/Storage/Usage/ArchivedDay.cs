using Rep.Domain.Usage;

namespace Rep.Storage.Usage;

/// <summary>
/// One day's meter-days as a Parquet file, in the order of their slots, which any warehouse can read too.
/// </summary>
internal sealed class ArchivedDay(string dataFolder, LocalDate day)
{
    private readonly ArchiveFile<Entry> file = new(
        dataFolder,
        Path.Combine("meter-days", day.Iso()),
        $"The intervals of {day.Iso()}"
    );

    /// <summary>Returns how many rows it has.</summary>
    public Task<long> Write(IAsyncEnumerable<MeterDay> rows) => file.Write(rows.Select(Entry.Of));

    public IAsyncEnumerable<MeterDay> Read() => file.Read().Select(entry => entry.Row());

    public IAsyncEnumerable<MeterDay> Read(SortedSet<long> slots) =>
        file.ReadAround(nameof(Entry.Slot), slots)
            .Where(entry => slots.Contains(entry.Slot))
            .Select(entry => entry.Row());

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
