using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>Keeps what an accounts file said, for the other tables to be checked against.</summary>
internal sealed class OpeningBalances(Staging staging)
{
    public const string Balance = "balance",
        Deposit = "deposit";

    private Dictionary<(string, string), CarriedRow> given = [];
    private int changed;

    public async Task Prepare(IEnumerable<AccountRow> rows) =>
        given = (
            await staging.Transaction.CarriedOfEitherKind(rows.Select(r => r.Service.Account.Text), Balance, Deposit)
        ).ToDictionary(c => (c.Account, c.Kind));

    public void Note(AccountRow loaded, TableRow row)
    {
        var account = loaded.Service.Account;
        var status = loaded.Service.Carried?.Status ?? LoadedStatus.Energized;
        staging.Write(
            new LoadedService(
                account,
                loaded.EsiId,
                status,
                loaded.Opening.Agent,
                loaded.Service.Premise.UtilityAccount
            )
        );
        if (status == LoadedStatus.Pending)
            staging.Write(new CarriedRow(account, status.Word(), "", "", Money.Zero, null, staging.FileId));
        changed +=
            Keep(account, Balance, CarriedColumns.Balance(row)) | Keep(account, Deposit, row.OptionalAmount("deposit"))
                ? 1
                : 0;
    }

    public void Finish()
    {
        if (changed > 0)
            staging.Report.Notes.Add(
                $"{changed} {(changed == 1 ? "row has" : "rows have")} a balance or deposit other than the one that was brought forward, which stands. Correct it by an adjustment."
            );
    }

    private bool Keep(string account, string kind, Money? amount)
    {
        var known = given.GetValueOrDefault((account, kind));
        if (amount is { } sum && (known is null || (known.Amount == Money.Zero && sum != Money.Zero)))
            staging.Write(given[(account, kind)] = new CarriedRow(account, kind, "", "", sum, null, staging.FileId));
        return known is { Amount.Cents: not 0 }
            && known.FileId != staging.FileId
            && amount is { Cents: not 0 }
            && amount != known.Amount;
    }
}
