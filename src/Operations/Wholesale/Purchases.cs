using System.Text.Json;
using Rep.Domain.Catalogue;
using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Operations.Catalogue;
using Rep.Operations.Imports;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

public sealed class Purchases(Database database, CatalogueEditor catalogueEditor, Auditor auditor)
{
    public const int MaxMonthsAhead = 36;

    public Task<List<Purchase>> All(Actor actor)
    {
        actor.Need(Permission.View);
        return database.PurchasesLatestFirst();
    }

    /// <summary>Adds a purchase, or replaces the one with its reference.</summary>
    public Task Save(Actor actor, Purchase purchase) =>
        auditor.Change(
            actor,
            Permission.ManageWholesale,
            "SavePurchase",
            $"purchase/{purchase.Reference}",
            StoredJson.Write(purchase),
            transaction => transaction.Write(purchase.Checked())
        );

    public Task SetStrategy(Actor actor, IReadOnlyList<decimal> shares) =>
        shares.Count is 0 or > MaxMonthsAhead || shares.Any(share => share is < 0 or > 2)
            ? throw new Refusal($"A strategy has a share from 0% to 200% for each of 1 to {MaxMonthsAhead} months.")
            : catalogueEditor.Change(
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
            ["status", "market", "hub"]
        );

    public override Permission[] Needs => [Permission.ManageWholesale];

    public override Task Stage(Table table, Staging staging) =>
        staging.Rows(table, row => staging.Write(PurchaseOf(row).Checked()));

    // ERCOT sets the price of what is bought from it.
    private static Purchase PurchaseOf(TableRow row)
    {
        var market = row.OptionalWord<PurchaseMarket>("market") ?? PurchaseMarket.Bilateral;
        var price = market == PurchaseMarket.DayAhead ? row.OptionalNumber("price") ?? 0 : row.Number("price");
        return new(
            row.Id("reference"),
            row.Text("counterparty"),
            row.Text("zone"),
            row.Text("block"),
            row.Date("firstDay"),
            row.Date("lastDay"),
            row.Number("mw"),
            price,
            row.OptionalWord<PurchaseStatus>("status") ?? PurchaseStatus.Confirmed,
            market,
            row.Given("hub")
        );
    }
}
