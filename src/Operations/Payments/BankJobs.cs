using Rep.Operations.Work;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>Writes the pending debits and refunds as a NACHA file.</summary>
internal sealed class SendToBank(Database database, CatalogueStore catalogues, BankFiles bankFiles) : Job
{
    /// <summary>The description that NACHA requires of a debit which is tried again.</summary>
    public const string Retry = "RETRY PYMT";

    public override Permission Permission => Permission.TakePayments;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        await using var only = await database.Lock(BankFiles.Lock, cancel);
        var catalogue = await catalogues.Current();
        var sent = 0;
        while (await Prenotes.Before(await Waiting(database), database, catalogue, today) is [_, ..] transfers)
        {
            // What waits is in flight, so treatment waits too, and Ready to go live says why.
            if (!catalogue.Settings<BankSettings>().IsOn)
                return $"{transfers.Count} wait for the settings bankRouting and achCompanyId";
            await database.Transact(transaction => bankFiles.Add(transaction, catalogue, transfers));
            sent += transfers.Count;
        }

        await bankFiles.WriteWaiting(cancel);
        return sent == 0 ? null : $"{sent} in the NACHA file";
    }

    public static async Task<List<Transfer>> Waiting(Reader reader)
    {
        var debits = await reader.UnfiledDebits(BankFiles.MaxEntries / 2);
        var refunds = await reader.UnfiledRefunds(BankFiles.MaxEntries / 2);
        return
        [
            .. debits.Select(p => new Transfer(
                TransferPurpose.Debit,
                p.Id,
                p.Account!,
                p.Debit!.Name,
                p.Amount,
                p.Debit.Method,
                p.Debit.Attempt > 1 ? Retry : "ELECTRIC"
            )
            {
                Recurring = p.Debit.Due is not null,
            }),
            .. refunds.Select(r => new Transfer(
                TransferPurpose.Refund,
                r.Id,
                r.Account,
                r.Name,
                r.Amount,
                r.Method!,
                "REFUND"
            )),
        ];
    }
}

/// <summary>Pays back the credit balances that final bills have left. Staff start it.</summary>
internal sealed class PayRefunds(Cashier cashier) : Job
{
    public override Permission Permission => Permission.Approve;

    public override Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        cashier.RefundClosed(Actor.Scheduler);
}
