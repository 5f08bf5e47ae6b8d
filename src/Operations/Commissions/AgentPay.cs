using Rep.Domain.Payments;
using Rep.Operations.Payments;
using Rep.Storage.Commissions;
using Rep.Storage.Payments;

namespace Rep.Operations.Commissions;

[Table("payouts", Write.Update)]
internal sealed record PayoutFiled(string Id, string File) : Row;

internal static class AgentPay
{
    /// <summary>That of a payout's batch in a NACHA file.</summary>
    public const string Description = "COMMISSION";

    /// <summary>Give the agent's own energy account, or a bank account, or neither.</summary>
    public static async Task Choose(
        Book book,
        Actor actor,
        string agent,
        string? account,
        string? routing,
        string? number,
        bool savings
    )
    {
        actor.Need(Permission.ManageAgents);
        PayMethod? method = null;
        if (routing is not null || number is not null)
        {
            (await book.Catalogue()).Settings<BankSettings>().On();
            method = (await BankVault.Open(book)).MethodOf(
                BankAccount.Checked(routing ?? "", number ?? "", savings),
                Mandate.Ppd
            );
        }

        var request = actor.Request(Permission.ManageAgents);
        var credited = account is null ? null : await Cashier.Account(book, account);
        await book.Grains.Agent(agent).Call(grain => grain.ChoosePayout(request, credited, method));
    }

    /// <summary>Puts the payouts that wait for the bank in a NACHA file, in the commit that marks them.</summary>
    public static async Task SendToBank(Book book, CancellationToken cancel)
    {
        var catalogue = await book.Catalogue();
        if (!catalogue.Settings<BankSettings>().IsOn)
            return;
        await using var only = await book.Database.Lock(BankFiles.Lock, cancel);
        await book.Database.Transact(async transaction =>
        {
            if (await Waiting(transaction) is [_, ..] waiting)
                await transaction.Write(
                    (await BankFiles.Add(book, transaction, catalogue, waiting)).Select(entry => new PayoutFiled(
                        entry.Subject,
                        entry.File
                    ))
                );
        });
        await BankFiles.WriteWaiting(book, cancel);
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
