using Rep.Domain.Reconciliation;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

public sealed class VarianceEditor(Database database, Auditor auditor)
{
    /// <summary>Changes all of them or none.</summary>
    public async Task<List<Variance>> Change(
        Actor actor,
        string action,
        IReadOnlyList<string> ids,
        Func<Variance, Variance> change
    )
    {
        actor.Need(Permission.ManageMarket);
        await using var only = await database.Lock(Variances.Lock);
        return await database.Transact(async transaction =>
        {
            var stored = await transaction.VariancesNamed(ids);
            if (ids.Except(stored.Select(v => v.Id)).FirstOrDefault() is { } unknown)
                throw new Refusal($"There is no variance {unknown}.");
            var changed = stored.ConvertAll(v => change(v));
            await transaction.Write([
                .. changed,
                .. changed.Select(v =>
                    auditor.Entry(actor, action, $"variance/{v.Id}", $"{v.Esiid}: {v.State.Word()}")
                ),
            ]);
            return changed;
        });
    }
}
