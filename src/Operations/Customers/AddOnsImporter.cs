using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Catalogue;

namespace Rep.Operations.Customers;

internal sealed class AddOnsImporter : TableImporter
{
    /// <summary>Before the reads that come with it are billed.</summary>
    public override Phase Phase => Phase.History;

    public override Permission[] Needs => [Permission.EditCustomers];

    public override TableKind Kind { get; } =
        new("add-ons", ["account|account number", "product|add-on", "from"], ["to", "esiid"]);

    public override Task Stage(Table table, Staging staging) =>
        staging.Rows(
            table,
            row => Read(row, staging.Catalogue),
            async rows =>
            {
                var accounts = await staging.Accounts(rows.Select(each => each.Account));
                var points = rows.Select(each => each.AddOn.EsiId?.Text).OfType<string>();
                var served = (await staging.Transaction.AccountsAt(points)).ToHashSet();
                return (each, row) =>
                {
                    var account = accounts.GetValueOrDefault(each.Account)
                        ?? throw row.Fault("account", $"There is no account {each.Account}.");
                    if (each.AddOn.EsiId is { } esiid && !served.Contains((esiid.Text, account)))
                        throw row.Fault("esiid", $"Account {account} has no service at {esiid}.");
                    staging.Send(account, new SetAddOn(each.AddOn) { IsImported = true });
                };
            }
        );

    private static (string Account, AddOn AddOn) Read(TableRow row, Catalog catalogue)
    {
        var code = row.Id("product");
        var from = row.Date("from");
        var to = row.OptionalDate("to");
        if (catalogue.Product(code, from) is not { AddOn: true } product)
            throw row.Fault("product", $"There is no add-on {code}. An add-on is a product with \"addOn\": true.");
        if (to < from)
            throw row.Fault("to", "An add-on cannot end before it starts.");
        return (row.Id("account"), new(product.Code, from, to, row.IsEmpty("esiid") ? null : row.Point("esiid")));
    }
}
