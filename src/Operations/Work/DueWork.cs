using Rep.Grains.Interfaces.Work;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>
/// Has each shard wake its grains that asked to be looked at by today: for aging, autopay and treatment.
/// </summary>
internal sealed class DueWork(Database database, GrainClient grains) : Job
{
    public override Permission Permission => Permission.ManageCollections;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        if (!await database.IsAnyGrainDue(today))
            return null;

        var shards = Enumerable.Range(0, IShardGrain.Count).Select(grains.Shard);
        var woken = await Task.WhenAll(shards.Select(shard => shard.Call(grain => grain.WakeDueWork(today))));
        return $"{woken.Sum()} woken";
    }
}
