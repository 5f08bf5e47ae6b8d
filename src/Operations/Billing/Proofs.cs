namespace Rep.Operations.Billing;

/// <summary>Something that must be true of the stored rows.</summary>
/// <param name="Faults">A query for the places where it is not, each as one text.</param>
internal sealed record Proof(string Claim, Sql Faults);

/// <summary>One feature's proofs.</summary>
internal abstract class Proofs
{
    private const int MaxShown = 20;

    /// <summary>Tries every proof on one moment of the book.</summary>
    public static async Task<List<(string Claim, List<string> Faults)>> Verify(Book book, Actor actor)
    {
        actor.Need(Permission.View);
        await using var snapshot = await book.Database.Snapshot();
        return await Verify(snapshot);
    }

    public static async Task<List<(string Claim, List<string> Faults)>> Verify(Reader moment)
    {
        var results = new List<(string, List<string>)>();
        foreach (var proof in Parts.Of<Proofs>().SelectMany(part => part.All))
            results.Add((proof.Claim, await moment.Query<string>($"{proof.Faults} LIMIT {MaxShown}")));
        results.Add((StateProof.Claim, await StateProof.Faults(moment).Take(MaxShown).ToListAsync()));
        return results;
    }

    protected abstract IEnumerable<Proof> All { get; }

    /// <summary>The keys whose amounts differ between two queries, each of a key and an amount. A key that is absent has zero.</summary>
    protected static Sql Differ(Sql one, Sql other) =>
        $"""
            WITH one (name, amount) AS ({one}), other (name, amount) AS ({other})
            SELECT name || ' is out by ' || sum(amount) || ' cents' FROM (SELECT name, amount FROM one UNION ALL SELECT name, -amount FROM other) AS sides
            GROUP BY name HAVING sum(amount) <> 0
            """;
}
