using Rep.Operations.Market;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

/// <summary>
/// Two accounts were each billed on the other's meter.
/// The utility cancels and rebills both, and the link tells staff why.
/// </summary>
public sealed class CrossedMeters(Database database, BookClock clock, Auditor auditor)
{
    public async Task Link(Actor actor, string ours, string other, string? note)
    {
        actor.Need(Permission.EditCustomers);
        var one = EsiId.Parse(ours);
        var two = EsiId.Parse(other);
        var accounts = await UtilityAccounts.Load(database, [one.Text, two.Text]);
        var point = accounts.At(one)
            ?? accounts.Meant(one.Text, null, null)
            ?? throw new Refusal($"We have no utility account {one}.");
        var theirs = accounts.Meant(two.Text, point.Utility, point.Commodity);
        if (theirs?.Esiid == point.Esiid)
            throw new Refusal("Crossed meters are on two different accounts.");
        var link = new CrossedRow(point.Esiid.Text, (theirs?.Esiid ?? two).Text, note, await clock.Today(), actor.Name);
        await auditor.Change(
            actor,
            Permission.EditCustomers,
            "LinkCrossedMeters",
            $"point/{point.Esiid}",
            link.Other,
            transaction =>
                transaction.Write(
                    theirs is null ? [link] : [link, link with { Esiid = link.Other, Other = link.Esiid }]
                )
        );
    }

    public Task Unlink(Actor actor, string point, string other) =>
        auditor.Change(actor, Permission.EditCustomers, "UnlinkCrossedMeters", $"point/{point}", other, transaction =>
            transaction.UncrossMeters(point, other)
        );
}
