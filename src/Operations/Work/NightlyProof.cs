using Rep.Operations.Billing;

namespace Rep.Operations.Work;

/// <summary>Proves a real book each night. A failed proof is an alert, and does not stop the night.</summary>
internal sealed class NightlyProof : Job
{
    public override string Name => "verify";

    public static async Task<string> Prove(Book book, Actor actor)
    {
        actor.Need(Permission.RunJobs);
        var results = await Verification.Verify(book, actor);
        foreach (var (claim, faults) in results.Where(result => result.Faults.Count > 0))
            await Alerts.Raise(
                book,
                $"verify/{claim}",
                $"Verify failed. {claim}, but not: {string.Join("; ", faults.Take(3))}"
            );
        return $"{results.Count(result => result.Faults.Count == 0)} of {results.Count} proofs hold";
    }

    // A sandbox can pass a year of nights in one command, and each proof reads the whole book.
    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel) =>
        (await book.Catalogue()).IsSandbox ? null : await Prove(book, Actor.Scheduler);
}
