using Rep.Operations.Exports;
using Rep.Operations.Market;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

/// <summary>Two accounts were each billed on the other's meter. The utility cancels and rebills both, and the link tells staff why.</summary>
internal static class CrossedMeters
{
    public static async Task Link(Book book, Actor actor, string ours, string other, string? note)
    {
        actor.Need(Permission.EditCustomers);
        var (one, two) = (EsiId.Parse(ours), EsiId.Parse(other));
        var accounts = await UtilityAccounts.Load(book.Database, [one.Text, two.Text]);
        var point = accounts.At(one)
            ?? accounts.Meant(one.Text, null, null)
            ?? throw new Refusal($"We have no utility account {one}.");
        var theirs = accounts.Meant(two.Text, point.Utility, point.Commodity);
        if (theirs?.Esiid == point.Esiid)
            throw new Refusal("Crossed meters are on two different accounts.");
        var link = new CrossedRow(point.Esiid.Text, (theirs?.Esiid ?? two).Text, note, await book.Today(), actor.Name);
        await book.Change(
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

    public static Task Unlink(Book book, Actor actor, string point, string other) =>
        book.Change(actor, Permission.EditCustomers, "UnlinkCrossedMeters", $"point/{point}", other, transaction =>
            transaction.UncrossMeters(point, other)
        );
}

internal sealed class CrossedMetersExport()
    : QueryExport<CrossedRow>("crossed-meters", (reader, _) => reader.ExportedCrossedMeters());
