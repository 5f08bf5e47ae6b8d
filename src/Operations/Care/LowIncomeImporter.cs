using Rep.Domain.Care;
using Rep.Domain.Customers;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Catalogue;

namespace Rep.Operations.Care;

/// <summary>A list of low-income customers, each by our account number or by the meter.</summary>
internal sealed class LowIncomeImporter : TableImporter
{
    public override Permission[] Needs => [Permission.ManageCollections];

    public override TableKind Kind { get; } =
        new(
            "low-income",
            ["low income from|eligible from"],
            ["account|account number", "esiid", "to|low income to|eligible to"]
        );

    public override Task Stage(Table table, Staging staging) => staging.Rows(table, Read, async rows =>
        {
            var accounts = await staging.Accounts(rows.Select(each => each.Account).OfType<string>());
            var holders = await staging.Transaction.AccountsAt([
                .. rows.Select(each => each.EsiId?.Text).OfType<string>(),
            ]);
            var customers = await staging.Transaction.StatesOf<Customer>(holders.Select(each => each.Item2).Distinct());
            var served = customers
                .Values.SelectMany(customer => customer.Supplies)
                .Where(supply => supply.Service is { IsRunning: true })
                .ToLookup(supply => (EsiId?)supply.EsiId, supply => supply.Service!.Account.Text);
            return (each, row) =>
            {
                var account = each.Account is { } named
                    ? accounts.GetValueOrDefault(named) ?? throw row.Fault("account", $"There is no account {named}.")
                    : served[each.EsiId].FirstOrDefault()
                        ?? throw row.Fault("esiid", $"We serve nobody at {each.EsiId}.");
                staging.Send(account, new SetLowIncome(each.Status));
            };
        });

    private static (string? Account, EsiId? EsiId, LowIncome Status) Read(TableRow row)
    {
        var status = new LowIncome(row.Date("low income from"), row.OptionalDate("to"));
        if (status.To < status.From)
            throw row.Fault("to", "Low-income status cannot end before it starts.");
        if (row.IsEmpty("account") && row.IsEmpty("esiid"))
            throw row.Fault("account", "The row needs an account or an ESI ID.");

        return (row.OptionalId("account"), row.IsEmpty("account") ? row.Point("esiid") : null, status);
    }
}
