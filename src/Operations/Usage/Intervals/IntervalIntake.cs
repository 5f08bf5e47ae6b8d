using Rep.Formats.Tables;
using Rep.Formats.Usage;
using Rep.Grains.Interfaces.Usage;
using Rep.Operations.Imports;

namespace Rep.Operations.Usage;

/// <summary>Takes in one interval file, a bounded part at a time.</summary>
/// <param name="cluster">Null unless the book has a cluster, whose silos then share the work.</param>
public sealed class IntervalIntake(
    Database database,
    IntervalLoader loader,
    GrainClient? cluster,
    long fileId,
    FileReport report
)
{
    private const int DaysInCommit = 3000;

    /// <summary>One more than the cores, since each spends part of its time waiting for the database.</summary>
    private static readonly int BlocksHere = Math.Min(Environment.ProcessorCount + 1, 9);

    private const int BlocksInCluster = 12;

    private readonly List<RefusalRow> refusals = [];

    public FileReport Report => report;

    /// <summary>For a file that does not name its point.</summary>
    public EsiId? GivenEsiId { get; init; }

    public void Refuse(InputFault fault) => Refuse(new RefusedRecord(fault.Line ?? 0, fault.Message));

    public async Task Add(IEnumerable<MeteredDay> days)
    {
        foreach (var chunk in days.Chunk(DaysInCommit))
        {
            Count(await loader.Store(fileId, chunk));
            await WriteRefusals();
        }
    }

    /// <summary>Blocks are loaded side by side, and counted in the file's order.</summary>
    public async Task Add(IEnumerable<LseBlock> blocks)
    {
        var loading = new Queue<Task<LoadedDays>>();
        try
        {
            foreach (var block in blocks)
            {
                loading.Enqueue(Task.Run(() => Load(block)));
                if (loading.Count >= (cluster is null ? BlocksHere : BlocksInCluster))
                    await CountOldest();
            }
        }
        finally
        {
            while (loading.Count > 0)
                await CountOldest();
        }

        async Task CountOldest()
        {
            Count(await loading.Dequeue());
            await WriteRefusals();
        }
    }

    public async Task WriteRefusals()
    {
        if (refusals.Count > 0)
            await database.Write(refusals);
        refusals.Clear();
    }

    private Task<LoadedDays> Load(LseBlock block)
    {
        var about = new IntervalBlock(fileId, report.Name, block.FirstLine, block.Separator, block.LineEnd);
        return cluster?.IntervalLoader().Call(grain => grain.Load(about, block.Text)) ?? loader.Load(about, block.Text);
    }

    private void Count(LoadedDays loaded)
    {
        report.Applied += loaded.Applied;
        report.Duplicate += loaded.Duplicate;
        loaded.Refused.ForEach(Refuse);
    }

    private void Refuse(RefusedRecord record)
    {
        report.Refuse(record.Reason);
        refusals.Add(new(fileId, record.Place, record.Reason));
    }
}
