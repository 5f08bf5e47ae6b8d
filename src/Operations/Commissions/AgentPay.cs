using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Operations.Customers;
using Rep.Operations.Payments;
using Rep.Storage.Commissions;
using Rep.Storage.Payments;

namespace Rep.Operations.Commissions;

[Table("payouts", Write.Update)]
internal sealed record PayoutFiled(string Id, string File) : Row;

public sealed class AgentPay(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    AccountNumbers accountNumbers,
    BankFiles bankFiles,
    BankVaults bankVaults
)
{
    /// <summary>That of a payout's batch in a NACHA file.</summary>
    public const string Description = "COMMISSION";

    /// <summary>Give the agent's own energy account, or a bank account, or neither.</summary>
    public async Task<ChangeResult> Choose(
        Actor actor,
        string agent,
        AccountNumber? account,
        string? routing,
        string? number,
        bool savings
    )
    {
        actor.Need(Permission.ManageAgents);
        PayMethod? method = null;
        if (routing is not null || number is not null)
        {
            (await catalogues.Current()).Settings<BankSettings>().On();
            method = (await bankVaults.Open()).MethodOf(
                BankAccount.Checked(routing ?? "", number ?? "", savings),
                Mandate.Ppd
            );
        }

        var request = actor.Request(Permission.ManageAgents);
        var credited = account is null ? null : await accountNumbers.AsTyped(account);
        return await grains.Agent(agent).Call(grain => grain.ChoosePayout(request, credited, method));
    }

    /// <summary>Puts the payouts that wait for the bank in a NACHA file, in the commit that marks them.</summary>
    public async Task SendToBank(CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (!catalogue.Settings<BankSettings>().IsOn)
            return;
        await using var only = await database.Lock(BankFiles.Lock, cancel);
        await database.Transact(async transaction =>
        {
            if (await Waiting(transaction) is [_, ..] waiting)
                await transaction.Write(
                    (await bankFiles.Add(transaction, catalogue, waiting)).Select(entry => new PayoutFiled(
                        entry.Subject,
                        entry.File
                    ))
                );
        });
        await bankFiles.WriteWaiting(cancel);
    }

    public static async Task<List<Transfer>> Waiting(Reader reader) =>
        (await reader.UnfiledPayouts(BankFiles.MaxEntries)).ConvertAll(p => new Transfer(
            TransferPurpose.Payout,
            p.Id,
            p.Agent,
            p.Name,
            p.Amount,
            p.Bank!,
            Description
        ));
}
