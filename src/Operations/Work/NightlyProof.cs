using Rep.Operations.Billing;
using Rep.Storage.Accounting;

namespace Rep.Operations.Work;

/// <summary>Proves a real book each night. A failed proof is an alert, and does not stop the night.</summary>
public sealed class NightlyProof(Database database, CatalogueStore catalogues, Alerts alerts, Verification verification)
    : Job
{
    public async Task<string> Prove(Actor actor)
    {
        actor.Need(Permission.RunJobs);
        return await Report(await verification.Verify(actor));
    }

    /// <summary>
    /// It reads what has changed since the last night on which all held. The first run of a month reads everything,
    /// and so does a second on one day, which a person has asked for.
    /// </summary>
    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        // A sandbox can pass a year of nights in one command.
        if ((await catalogues.Current()).IsSandbox)
            return null;

        // What was decided before midnight may be committed after it, so tonight's proof leaves yesterday open.
        var since = today.PlusDays(-1);
        var last = await ProvedDay.Latest(database);
        var recent = last?.Since < since && last.Since.PlusDays(1).ToYearMonth() == today.ToYearMonth() ? last : null;
        var (results, proved) = await Try(recent, since);
        if (results.TrueForAll(result => result.Faults.Count == 0))
            await database.Write(proved);
        return $"{await Report(results)}{(recent is null ? "" : $" for what has changed since {recent.Since.Iso()}")}";
    }

    private async Task<(List<(string Claim, List<string> Faults)>, ProvedDay)> Try(ProvedDay? recent, LocalDate next)
    {
        await using var moment = await database.Snapshot();
        var results = await (recent is null ? Proofs.Verify(moment) : Proofs.VerifySince(moment, recent));
        return (results, await (recent ?? ProvedDay.Never).CarriedTo(next, moment));
    }

    private async Task<string> Report(List<(string Claim, List<string> Faults)> results)
    {
        foreach (var (claim, faults) in results.Where(result => result.Faults.Count > 0))
            await alerts.Raise(
                $"verify/{claim}",
                $"Verify failed. {claim}, but not: {string.Join("; ", faults.Take(3))}"
            );
        return $"{results.Count(result => result.Faults.Count == 0)} of {results.Count} proofs hold";
    }
}
