using Rep.Domain.Commissions;
using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Domain.Work;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Commissions;
using Rep.Operations.Imports;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>
/// Puts back into a restored book a NACHA file that it wrote after its backup, so that nobody is debited or paid again.
/// </summary>
/// <param name="waiting">What had not left at the backup, by <see cref="KeyOf"/>.</param>
/// <param name="parties">The accounts, agents and wires companies, by <see cref="BankFiles.PayerId"/>.</param>
internal sealed class SentSinceBackup(
    Staging staging,
    string name,
    LocalDate date,
    BankVault vault,
    long sequence,
    ILookup<(TransferPurpose, string, Money), Transfer> waiting,
    ILookup<(TransferPurpose, string), string> parties
)
{
    private readonly HashSet<Transfer> found = [];

    /// <summary>False unless the book is restored and the file is one of its own that it lacks.</summary>
    public static async Task<bool> Stage(InputFile file, NachaFile sent, Staging staging)
    {
        var transaction = staging.Transaction;
        var date = sent.Created.Date;
        var name = BankFiles.NameOf(date, sent.Modifier);
        var us = staging.Catalogue.Settings<BankSettings>().AchCompanyId;
        if (
            staging.Catalogue.IsShadow
            || sent.Batches.Count == 0
            || sent.Batches.Any(batch => batch.CompanyId != us)
            || !await transaction.IsBankFileNewerThanBackup(name)
        )
        {
            return false;
        }

        var vault = await BankVault.For(staging);
        var waiting = (await SendToBank.Waiting(transaction))
            .Concat(await AgentPay.Waiting(transaction))
            .ToLookup(t => KeyOf(t.Purpose, t.Party, t.Amount));
        var entries = new SentSinceBackup(
            staging,
            name,
            date,
            vault,
            await BankFiles.LastSequence(transaction),
            waiting,
            await Parties(transaction)
        );
        foreach (
            var (batch, entry) in sent.Batches.SelectMany(batch => batch.Entries, (batch, entry) => (batch, entry))
        )
            await entries.Take(batch, entry);

        using var bytes = new MemoryStream();
        await using (var stream = file.Open())
            await stream.CopyToAsync(bytes);
        Money Total(bool debits) =>
            Money.Round(sent.Entries.Where(entry => entry.IsDebit == debits).Sum(entry => entry.Amount));
        staging.Write(
            new BankFile(
                name,
                date,
                sent.Batches[0].Effective ?? date,
                sent.Entries.Count(),
                Total(debits: true),
                Total(debits: false),
                vault.Seal(bytes.ToArray()),
                Written: true,
                Sent: date,
                SentBy: "import"
            )
        );
        return true;
    }

    private static string IdOf(string party) => BankFiles.PayerId(party).ToUpperInvariant();

    private static (TransferPurpose, string, Money) KeyOf(TransferPurpose purpose, string party, Money amount) =>
        (purpose, IdOf(party), amount);

    private static async Task<ILookup<(TransferPurpose, string), string>> Parties(Reader reader) =>
        (
            await reader.TransferParties(
                TransferPurpose.Debit,
                TransferPurpose.Refund,
                TransferPurpose.Payout,
                TransferPurpose.Remittance
            )
        ).ToLookup(row => (row.Purpose, IdOf(row.Party)), row => row.Party);

    private static TransferPurpose PurposeOf(NachaBatch batch, NachaEntry entry) =>
        entry.IsDebit
            ? TransferPurpose.Debit
            : batch.Description switch
            {
                Remitting.Description => TransferPurpose.Remittance,
                AgentPay.Description => TransferPurpose.Payout,
                _ => TransferPurpose.Refund,
            };

    private async Task Take(NachaBatch batch, NachaEntry entry)
    {
        if (entry.IsPrenote)
            return;

        var purpose = PurposeOf(batch, entry);
        var amount = Money.Round(entry.Amount);
        var effective = batch.Effective ?? date;
        var transfer = waiting[KeyOf(purpose, entry.PayerId, amount)].FirstOrDefault(found.Add);
        if (transfer is { Purpose: TransferPurpose.Debit })
            staging.Send(transfer.Subject, new DebitSent(entry.Trace, effective));
        else if (transfer is { Purpose: TransferPurpose.Payout })
            staging.Write(new PayoutFiled(transfer.Subject, name));

        if (transfer is null && parties[(purpose, IdOf(entry.PayerId))].ToArray() is [var party])
        {
            var bank = new BankAccount(
                entry.Routing,
                entry.Account,
                entry.Code is AchCode.SavingsDebit or AchCode.SavingsCredit
            );
            var method = vault.MethodOf(bank, Words.Meaning<Mandate>(batch.Sec) ?? Mandate.Ppd);
            transfer = await Record(
                new Transfer(
                    purpose,
                    $"restored/{name}/{entry.Trace}",
                    party,
                    entry.Name,
                    amount,
                    method,
                    batch.Description
                ),
                entry.Trace,
                effective
            );
        }

        if (transfer is null)
        {
            var reason =
                $"{name} {(entry.IsDebit ? "took" : "paid")} {amount} {(entry.IsDebit ? "from" : "to")} {entry.Name} ({entry.PayerId}, {batch.Description}) after the backup, and the book does not know them. See that it does not move again.";
            staging.Write(
                new WorkItem("sent-since-backup", Worklists.Payments, $"{name} {entry.Trace}", reason)
                {
                    Amount = amount,
                    Cause = batch.Description,
                    DaysToSolve = 0,
                }.Raised(new Recipient("bank", ""), staging.Today)
            );
            staging.Report.SetAside++;
            return;
        }

        staging.Write(
            new BankEntry(
                sequence = BankFiles.SequenceOf(entry.Trace, sequence),
                entry.Trace,
                name,
                purpose,
                transfer.Subject,
                transfer.Party,
                amount,
                transfer.Method
            )
        );
        staging.Report.Applied++;
    }

    /// <summary>Books money that the backup knew nothing of.</summary>
    private async Task<Transfer> Record(Transfer transfer, string trace, LocalDate effective)
    {
        var (purpose, id, party, payee, amount, method, description) = transfer;
        switch (purpose)
        {
            case TransferPurpose.Debit:
                var debit = new Debit(method, payee) { Attempt = description == SendToBank.Retry ? 2 : 1 };
                staging.Send(
                    party,
                    new DebitCarried(
                        id,
                        new Tender(Sources.Bank, trace, date, amount).Checked(),
                        debit,
                        trace,
                        effective
                    )
                );
                return transfer;
            case TransferPurpose.Refund:
                staging.Send(party, new RefundMade(id, amount, method));
                return transfer;
            case TransferPurpose.Payout:
                staging.Send(
                    party,
                    new PayoutMade(new Payout(id, party, staging.Today, amount, payee, null, method, name))
                );
                return transfer;
            default:
                return transfer with
                {
                    Subject = await Remitting.Made(staging.Transaction, party, staging.Today, effective, amount),
                };
        }
    }
}
