namespace Rep.Operations.Billing;

internal static class Verification
{
    /// <summary>Tries every proof on one moment of the book.</summary>
    public static async Task<List<(string Claim, List<string> Faults)>> Verify(Book book, Actor actor)
    {
        actor.Need(Permission.View);
        await using var snapshot = await book.Database.Snapshot();
        return await Proofs.Verify(snapshot);
    }
}
