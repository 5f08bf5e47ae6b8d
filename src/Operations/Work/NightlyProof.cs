using Rep.Operations.Billing;

namespace Rep.Operations.Work;

/// <summary>Proves a real book each night. A failed proof is an alert, and does not stop the night.</summary>
public sealed class NightlyProof(CatalogueStore catalogues, Alerts alerts, Verification verification) : Job
{
    public async Task<string> Prove(Actor actor)
    {
        actor.Need(Permission.RunJobs);
        var results = await verification.Verify(actor);
        foreach (var (claim, faults) in results.Where(result => result.Faults.Count > 0))
            await alerts.Raise(
                $"verify/{claim}",
                $"Verify failed. {claim}, but not: {string.Join("; ", faults.Take(3))}"
            );
        return $"{results.Count(result => result.Faults.Count == 0)} of {results.Count} proofs hold";
    }

    // A sandbox can pass a year of nights in one command, and each proof reads the whole book.
    public override async Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        (await catalogues.Current()).IsSandbox ? null : await Prove(Actor.Scheduler);
}
