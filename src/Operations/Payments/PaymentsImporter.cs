using Rep.Domain.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Imports;

namespace Rep.Operations.Payments;

internal sealed class PaymentsImporter : TableImporter
{
    public override Permission[] Needs => [Permission.TakePayments];

    public override Phase Phase => Phase.Payments;

    public override TableKind Kind { get; } =
        new(
            "payments",
            [
                "account|account number",
                "date|payment date",
                "amount|payment amount",
                "reference|check number|cheque number",
            ],
            ["source"]
        );

    /// <summary>Stages any table of payments. A row that is already in the book counts as a duplicate.</summary>
    public static async Task Stage(Table table, Staging staging, Func<TableRow, Receipt> read, string? source = null)
    {
        var intake = new PaymentIntake(staging);
        if (source is not null)
            intake.RecordFileFrom(source);
        Receipt Dated(TableRow row)
        {
            var receipt = read(row);
            receipt.Tender.CheckDate(staging.Today);
            return receipt;
        }

        await staging.Rows(table, Dated, async receipts =>
        {
            await intake.Prepare(receipts);
            return (receipt, _) => intake.Take(receipt);
        });
        await intake.Finish();
    }

    public override Task Stage(Table table, Staging staging) =>
        Stage(
            table,
            staging,
            row =>
            {
                var source = row.Given("source")?.ToLowerInvariant().Replace(' ', '-') ?? Sources.Lockbox;
                return Receipt.For(
                    row.OptionalId("account") ?? "",
                    new Tender(source, row.Id("reference"), row.Date("date"), row.Amount("amount"))
                    {
                        File = staging.FileId,
                    }
                );
            },
            table.Has("source") ? null : Sources.Lockbox
        );
}
