using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Imports;

namespace Rep.Operations.TakingOver;

[Table("loaded_services", Write.Upsert, Keys = 2)]
internal sealed record LoadedService(
    string Account,
    EsiId Esiid,
    LoadedStatus Status,
    string? Agent,
    UtilityAccount? AtUtility
) : Row;

/// <summary>Keeps what an accounts file said, for the other tables to be checked against.</summary>
internal sealed class Loading(Staging staging)
{
    public const string Balance = "balance",
        Deposit = "deposit";

    private Dictionary<(string, string), Carried> given = [];
    private int changed;

    public async Task Prepare(IEnumerable<AccountRow> rows) =>
        given = (
            await staging.Transaction.Query<Carried>(
                $"SELECT * FROM carried WHERE account {Sql.In(rows.Select(r => r.Service.Account))} AND kind IN ({Balance}, {Deposit})"
            )
        ).ToDictionary(c => (c.Account, c.Kind));

    public void Note(AccountRow loaded, TableRow row)
    {
        var (account, status) = (loaded.Service.Account, loaded.Service.Carried?.Status ?? LoadedStatus.Energized);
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
            staging.Write(new Carried(account, status.Word(), "", "", Money.Zero, null, staging.FileId));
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
            staging.Write(given[(account, kind)] = new Carried(account, kind, "", "", sum, null, staging.FileId));
        return known is { Amount.Cents: not 0 }
            && known.FileId != staging.FileId
            && amount is { Cents: not 0 }
            && amount != known.Amount;
    }
}
