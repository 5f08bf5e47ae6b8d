using System.Text.Json;
using Rep.Domain.Catalogue;
using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

internal static class Purchases
{
    public const int MaxMonthsAhead = 36;

    public static Task<List<Purchase>> All(Book book, Actor actor)
    {
        actor.Need(Permission.View);
        return book.Database.PurchasesLatestFirst();
    }

    /// <summary>Adds a purchase, or replaces the one with its reference.</summary>
    public static Task Save(Book book, Actor actor, Purchase purchase) =>
        book.Change(
            actor,
            Permission.ManageWholesale,
            "SavePurchase",
            $"purchase/{purchase.Reference}",
            StoredJson.Write(purchase),
            transaction => transaction.Write(purchase.Checked())
        );

    public static Task SetStrategy(Book book, Actor actor, IReadOnlyList<decimal> shares) =>
        shares.Count is 0 or > MaxMonthsAhead || shares.Any(share => share is < 0 or > 2)
            ? throw new Refusal($"A strategy has a share from 0% to 200% for each of 1 to {MaxMonthsAhead} months.")
            : book.ChangeCatalogue(
                actor,
                Permission.ManageWholesale,
                new Setting("hedgeShares", JsonSerializer.SerializeToNode(shares))
            );
}

internal sealed class PurchasesImporter : TableImporter
{
    public override TableKind Kind { get; } =
        new(
            "purchases",
            [
                "reference",
                "counterparty",
                "zone|load zone",
                "block|shape",
                "firstDay|from",
                "lastDay|to",
                "mw",
                "price",
            ],
            ["status"]
        );

    public override Permission[] Needs => [Permission.ManageWholesale];

    public override Task Stage(Table table, Staging staging) =>
        staging.Rows(table, row =>
            staging.Write(
                new Purchase(
                    row.Id("reference"),
                    row.Text("counterparty"),
                    row.Text("zone"),
                    row.Text("block"),
                    row.Date("firstDay"),
                    row.Date("lastDay"),
                    row.Number("mw"),
                    row.Number("price"),
                    row.OptionalWord<PurchaseStatus>("status") ?? PurchaseStatus.Confirmed
                ).Checked()
            )
        );
}
