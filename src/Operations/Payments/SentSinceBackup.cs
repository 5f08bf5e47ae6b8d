using Rep.Domain.Payments;
using Rep.Domain.TakingOver;
using Rep.Domain.Work;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Payments;

/// <summary>Puts back into a restored book a NACHA file that it wrote after its backup, so that nobody is debited or refunded again.</summary>
internal static class SentSinceBackup
{
    /// <summary>False unless the book is restored and the file is one of its own that it lacks.</summary>
    public static async Task<bool> Stage(InputFile file, NachaFile sent, Staging staging)
    {
        var (transaction, date) = (staging.Transaction, sent.Created.Date);
        var (name, us) = (BankFiles.NameOf(date, sent.Modifier), staging.Catalogue.Settings<BankSettings>().AchCompanyId);
        if (staging.Catalogue.IsShadow || sent.Batches.Count == 0 || sent.Batches.Any(batch => batch.CompanyId != us)
            || !await transaction.First<bool>($"SELECT restored AND NOT EXISTS (SELECT 1 FROM bank_files WHERE name = {name}) FROM book"))
        {
            return false;
        }

        var (vault, sequence) = (await BankVault.Open(transaction), await BankFiles.LastSequence(transaction));
        var waiting = (await SendToBank.Waiting(transaction)).ToLookup(t => (BankFiles.PayerId(t.Party).ToUpperInvariant(), t.Amount, t.Purpose == TransferPurpose.Debit));
        var accounts = (await transaction.Query<string>($"SELECT account FROM customers")).ToLookup(BankFiles.PayerId, StringComparer.OrdinalIgnoreCase);
        var found = new HashSet<Transfer>();
        foreach (var (batch, entry) in sent.Batches.SelectMany(batch => batch.Entries, (batch, entry) => (batch, entry)))
        {
            var (amount, effective) = (Money.Round(entry.Amount), batch.Effective ?? date);
            void Keep(TransferPurpose purpose, string subject, string party, PayMethod method)
            {
                staging.Write(new BankEntry(sequence = BankFiles.SequenceOf(entry.Trace, sequence), entry.Trace, name, purpose, subject, party, amount, method));
                staging.Report.Applied++;
            }

            if (waiting[(entry.PayerId.ToUpperInvariant(), amount, entry.IsDebit)].FirstOrDefault(found.Add) is { } transfer)
            {
                Keep(transfer.Purpose, transfer.Subject, transfer.Party, transfer.Method);
                if (entry.IsDebit)
                    staging.Send(transfer.Subject, new DebitSent(entry.Trace, effective));
            }
            else if (entry.IsDebit && accounts[entry.PayerId].ToArray() is [var account])
            {
                var method = vault.MethodOf(new BankAccount(entry.Routing, entry.Account, entry.Code == AchCode.SavingsDebit), Words.Meaning<Mandate>(batch.Sec) ?? Mandate.Ppd);
                var (key, debit) = ($"restored/{name}/{entry.Trace}", new Debit(method, entry.Name) { Attempt = batch.Description == SendToBank.Retry ? 2 : 1 });
                Keep(TransferPurpose.Debit, key, account, method);
                staging.Send(account, new DebitCarried(key, new Tender(Sources.Bank, entry.Trace, date, amount).Checked(), debit, entry.Trace, effective));
            }
            else
            {
                var reason = $"{name} {(entry.IsDebit ? "took" : "paid")} {amount} {(entry.IsDebit ? "from" : "to")} {entry.Name} ({entry.PayerId}, {batch.Description}) after the backup, and the book does not have it. See that it does not move again.";
                staging.Write(new Concern("sent-since-backup", Worklists.Payments, $"{name} {entry.Trace}", reason) { Amount = amount, Cause = batch.Description, DaysToSolve = 0 }.Raised(new Recipient("bank", ""), staging.Today));
                staging.Report.SetAside++;
            }
        }

        using var bytes = new MemoryStream();
        await using (var stream = file.Open())
            await stream.CopyToAsync(bytes);
        Money Total(bool debits) => Money.Round(sent.Entries.Where(entry => entry.IsDebit == debits).Sum(entry => entry.Amount));
        staging.Write(new BankFile(name, date, sent.Batches[0].Effective ?? date, sent.Entries.Count(), Total(debits: true), Total(debits: false), vault.Seal(bytes.ToArray()), Written: true));
        return true;
    }
}
