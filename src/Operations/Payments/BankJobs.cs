using Rep.Domain.Payments;
using Rep.Operations.Work;

namespace Rep.Operations.Payments;

/// <summary>Writes the pending debits and refunds as a NACHA file.</summary>
internal sealed class SendToBank : Job
{
    /// <summary>The description that NACHA requires of a debit which is tried again.</summary>
    public const string Retry = "RETRY PYMT";

    public override string Name => "bank";

    public override int? NightOrder => 310;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        await using var only = await book.Database.Lock(BankFiles.Lock, cancel);
        var (catalogue, sent) = (await book.Catalogue(), 0);
        while (await Waiting(book.Database) is [_, ..] transfers)
        {
            // A job that throws holds up the rest of the night, and treatment already waits for what is in flight.
            if (!catalogue.Settings<BankSettings>().IsOn)
                return $"{transfers.Count} wait for the settings bankRouting and achCompanyId";
            await book.Database.Transact(async transaction =>
            {
                var debits = (await BankFiles.Add(transaction, catalogue, book.Now, transfers)).Where(entry => entry.Purpose == TransferPurpose.Debit);
                await transaction.Write(debits.Select(entry => book.Message(Envelope.For(entry.Subject, new DebitSent(entry.Trace, BankFiles.Effective(catalogue, today))), "bank")));
            });
            sent += transfers.Count;
        }

        await BankFiles.WriteWaiting(book, cancel);
        return sent == 0 ? null : $"{sent} in the NACHA file";
    }

    public static async Task<List<Transfer>> Waiting(Reader reader)
    {
        var debits = await reader.Query<PaymentRow>($"""
            SELECT * FROM payments p WHERE status = 'pending' AND source = {Sources.Bank} AND NOT EXISTS (SELECT 1 FROM bank_entries e WHERE e.subject = p.id)
            ORDER BY id LIMIT {BankFiles.MaxEntries / 2}
            """);
        var refunds = await reader.Query<RefundRow>(
            $"SELECT * FROM refunds r WHERE method IS NOT NULL AND NOT EXISTS (SELECT 1 FROM bank_entries e WHERE e.subject = r.id) ORDER BY id LIMIT {BankFiles.MaxEntries / 2}");
        return
        [
            .. debits.Select(p => new Transfer(TransferPurpose.Debit, p.Id, p.Account!, p.Debit!.Name, p.Amount, p.Debit.Method, p.Debit.Attempt > 1 ? Retry : "ELECTRIC") { Recurring = p.Debit.Due is not null }),
            .. refunds.Select(r => new Transfer(TransferPurpose.Refund, r.Id, r.Account, r.Name, r.Amount, r.Method!, "REFUND")),
        ];
    }
}

/// <summary>Pays back the credit balances that final bills have left. Staff start it.</summary>
internal sealed class PayRefunds : Job
{
    public override string Name => "refunds";

    public override Task<string?> Run(Book book, LocalDate today, CancellationToken cancel) => Cashier.RefundClosed(book, Actor.Scheduler);
}
