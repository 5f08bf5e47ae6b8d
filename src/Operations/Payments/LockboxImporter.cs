using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Payments;

internal sealed class LockboxImporter : FileImporter
{
    private static readonly char[] Gaps = [' ', ',', ';', ':', '#', '/'];

    public override Phase Phase => Phase.Payments;

    public override string Name => "BAI lockbox";

    public override Permission[] Needs => [Permission.TakePayments];

    public override bool IsSecret => true;

    public override bool Recognises(InputFile file, byte[] head) => LockboxReader.Recognises(file);

    public override async Task Stage(InputFile file, Staging staging)
    {
        var intake = new PaymentIntake(staging);
        if (!staging.SeenBefore)
            intake.RecordFileFrom(Sources.Lockbox);
        var cheques = LockboxReader.Read(file, staging.Catalogue.Settings<BankSettings>().LockboxLayout).Cheques;
        foreach (var chunk in cheques.Where(cheque => cheque.Amount > 0).Chunk(2000))
        {
            var receipts = Array.ConvertAll(chunk, cheque => ReceiptOf(cheque, staging.FileId));
            await intake.Prepare(receipts);
            Array.ForEach(receipts, intake.Take);
            staging.Report.Applied += receipts.Length;
            await staging.Flush();
        }

        await intake.Finish();
    }

    // The payer is the bank account that the cheque is drawn on, so two people's cheque 1001 are two payments even with
    // no memo.
    private static Receipt ReceiptOf(LockboxCheque cheque, long file)
    {
        var memo = cheque.Memo.Trim();
        var number = cheque.Number.Trim().TrimStart('0');
        var payer = $"{cheque.Payer} {memo}".Trim();
        var tender = new Tender(
            Sources.Lockbox,
            number == "" ? $"{cheque.Batch}-{cheque.Item}" : number,
            cheque.Deposited,
            Money.Round(cheque.Amount)
        )
        {
            Payer = payer[..Math.Min(payer.Length, Tender.MaxText)],
            File = file,
        };
        return new Receipt(
            tender.KeyFor(WorkItem.Digest($"{cheque.Routing}|{cheque.BankAccount}|{memo}")),
            tender,
            [.. memo.Split(Gaps, StringSplitOptions.RemoveEmptyEntries).Prepend(memo).Distinct()]
        );
    }
}
