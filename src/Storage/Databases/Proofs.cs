using Rep.Storage.Accounting;
using Rep.Storage.Billing;
using Rep.Storage.Commissions;
using Rep.Storage.Market;
using Rep.Storage.Payments;
using Rep.Storage.Settlement;
using Rep.Storage.Usage;

namespace Rep.Storage;

/// <summary>Something that must be true of the stored rows.</summary>
/// <param name="Faults">A query for the places where it is not, each as one text.</param>
internal sealed record Proof(string Claim, Sql Faults);

/// <summary>One feature's proofs.</summary>
public abstract class Proofs
{
    private const int MaxShown = 20;

    private static readonly Proofs[] Features =
    [
        new ClosingProofs(),
        new CashProofs(),
        new BillingProofs(),
        new RecordProofs(),
        new CommissionProofs(),
        new MarketProofs(),
        new PaymentProofs(),
        new SettlementProofs(),
        new UtilityProofs(),
    ];

    public static Task<List<(string Claim, List<string> Faults)>> Verify(Reader moment) =>
        Try(moment, Features.SelectMany(part => part.All), StateProof.AllStates(moment));

    public static Task<List<(string Claim, List<string> Faults)>> VerifySince(Reader moment, ProvedDay proved)
    {
        var recent = new RecentProofs(proved);
        return Try(moment, recent.All, StateProof.StatesOf(moment, recent.Touched));
    }

    private protected abstract IEnumerable<Proof> All { get; }

    /// <summary>
    /// The keys whose amounts differ between two queries, each of a key and an amount. A key that is absent has zero.
    /// </summary>
    private protected static Sql Differ(Sql one, Sql other) =>
        $"""
            WITH one (name, amount) AS ({one}), other (name, amount) AS ({other})
            SELECT name || ' is out by ' || sum(amount) || ' cents'
            FROM (SELECT name, amount FROM one UNION ALL SELECT name, -amount FROM other) AS sides
            GROUP BY name
            HAVING sum(amount) <> 0
            """;

    private static async Task<List<(string Claim, List<string> Faults)>> Try(
        Reader moment,
        IEnumerable<Proof> proofs,
        IAsyncEnumerable<List<StateRow>> states
    )
    {
        var results = new List<(string, List<string>)>();
        foreach (var proof in proofs)
            results.Add((proof.Claim, await moment.Query<string>($"{proof.Faults} LIMIT {MaxShown}")));
        results.Add((StateProof.Claim, await StateProof.Faults(moment, states).Take(MaxShown).ToListAsync()));
        return results;
    }
}
