using Rep.Domain.Collections;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Collections;

internal sealed class ProtectionsImporter : TableImporter
{
    public override Permission[] Needs => [Permission.ManageCollections];

    public override TableKind Kind { get; } =
        new("protections", ["account|account number", "protection", "from"], ["to", "reason"]);

    public override Task Stage(Table table, Staging staging) => staging.Rows(table, Read, async rows =>
        {
            var accounts = await staging.Accounts(rows.Select(r => r.Account));
            return (each, row) =>
                staging.Send(
                    accounts.GetValueOrDefault(each.Account)
                        ?? throw row.Fault("account", $"There is no account {each.Account}."),
                    new Protect(each.Protection)
                );
        });

    private static (string Account, Protection Protection) Read(TableRow row)
    {
        var protection = new Protection(
            row.Word<ProtectionKind>("protection"),
            row.Date("from"),
            row.OptionalDate("to"),
            row.OptionalText("reason")
        );
        return protection.To < protection.From
            ? throw row.Fault("to", "A protection cannot end before it starts.")
            : (row.Id("account"), protection);
    }
}
