using Rep.Operations.Filings;

namespace Rep.Operations.Billing;

public sealed class Verification(Database database, FilingDesk filings)
{
    /// <summary>Tries every proof on one moment of the book.</summary>
    public async Task<List<(string Claim, List<string> Faults)>> Verify(Actor actor)
    {
        actor.Need(Permission.View);
        await using var snapshot = await database.Snapshot();
        return [.. await Proofs.Verify(snapshot), .. await filings.Proofs(snapshot)];
    }
}
