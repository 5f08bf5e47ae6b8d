using Rep.Operations.Access;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Tests.Billing;
using Rep.Tests.Collections;

namespace Rep.Tests.Payments;

public class A_delivery_invoice
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_paid_once_when_due_net_of_cancels_unless_it_is_rejected_or_disputed(Engine engine)
    {
        await using var street = await Street.Billed(["A", "B", "DISPUTED", "REJECTED"], engine: engine);
        await street.Test.Import(
            $$"""
            {"tdspBanks": [{"tdsp": "{{Wires.Tdsp}}", "routing": "111000025", "account": "555000111"}], "deliveryTariffs": [{"tdsp": "{{Wires.Tdsp}}", "monthly": 12, "perKwh": 0.02}]}
            """
        );
        await street.Book.Get<WrongInvoices>().Dispute(Actor.Operator, IdOf("DISPUTED"), "Wrong rate class");
        await street.Book.Get<WrongInvoices>().Reject(Actor.Operator, IdOf("REJECTED"), "SUM It does not add up");

        Assert.Null(await Remit(street, "2026-04-03"));
        Assert.Contains("$80.00 for 2", await Remit(street, "2026-04-04"));
        Assert.Null(await Remit(street, "2026-04-04"));
        street.Clock.Set("2026-03-31");
        await Assert.ThrowsAsync<Refusal>(() =>
            street.Book.Get<WrongInvoices>().Reject(Actor.Operator, IdOf("B"), "Too late")
        );
        var usage = Street.UsageOf("A", "2026-02-28");
        var point = Street.PointOf("A");
        await street.Test.Import(
            Wires.Invoice("X1", usage, "2026-01-29", "2026-02-28", point: point, cancels: $"I{usage}"),
            Street.Reads("2026-02-28", "2026-03-30", ["B"]),
            Street.Reads("2026-02-28", "2026-03-30", ["DISPUTED"], kwh: 1000)
        );
        await Remit(street, "2026-05-04");

        Assert.Equal(["2 80.00", "3 40.00"], await street.Rows("remittances", "invoices total"));
        Assert.Equal(["40.00 true"], await street.Rows("payables", "amount disputed"));
        Assert.Equal(
            ["DISPUTED delivery-overcharge 8.00"],
            await street.Rows("work-items", "account code amount", "delivery")
        );
        Assert.Equal(["REJECTED"], await street.Sent("TED*848*SUM"));
        var advices = string.Concat(
            Directory.GetFiles(Path.Combine(street.Book.Folder, "outbound", Wires.Tdsp)).Select(File.ReadAllText)
        );
        Assert.Matches(@"(?s)BPR\*I\*80(\.00)?\*.*PAY0000001", advices);
        Assert.Matches(@"RMR\*[^~]*\*-40", advices);
        Assert.Matches(
            @"\n622111000025555000111 +0000004000.*\r\n705PAY0000002",
            await File.ReadAllTextAsync(Path.Combine(street.Book.Folder, "bank", "2026-03-31-A.ach"))
        );
        await street.Test.Verify();
    }

    [SkippableTheory, InlineData(Engine.Postgres, 0), InlineData(Engine.Sqlite, 40), InlineData(Engine.Sqlite, 80)]
    public async Task that_was_paid_after_a_backup_is_not_paid_again_by_the_restored_book(
        Engine engine,
        int owedAtBackup
    )
    {
        await using var lost = await Street.Billed(["A", "DISPUTED"]);
        await lost.Test.Import(
            $$"""{"tdspBanks": [{"tdsp": "{{Wires.Tdsp}}", "routing": "111000025", "account": "555000111"}]}"""
        );
        var backup = Path.Combine(lost.Test.Place.Folder, "backup.zip");
        var march = Street.Reads("2026-02-28", "2026-03-30", ["A"]);
        lost.Clock.Set("2026-03-31");
        await lost.Book.Get<WrongInvoices>().Dispute(Actor.Operator, IdOf("DISPUTED"), "Wrong rate class");
        if (owedAtBackup == 0)
            await Remit(lost, "2026-04-04");
        if (owedAtBackup == 80)
            await lost.Test.Import(march);
        await lost.Book.Get<Backup>().Write(Actor.Operator, backup);
        await lost.Test.Import(march);
        await Remit(lost, "2026-05-04");

        await using var street = new Street(
            await Storage.A_backup.Restore(backup, engine, lost.Clock, keyFrom: lost.Test),
            lost.Clock
        );
        await street.Test.Import(await File.ReadAllTextAsync(TakingOver.Moving.FilesIn(lost.Test, "bank").Max()));
        await street.Test.Import(march);
        await street.Book.Get<Backup>().Resume(Actor.Operator);
        await Remit(street, "2026-05-04");

        Assert.Equal(80, (await street.Rows("remittances", "total")).Sum(decimal.Parse));
        Assert.Empty(TakingOver.Moving.FilesIn(street.Test, "bank"));
        Assert.Equal(40, (await street.Rows("payables", "amount")).Sum(decimal.Parse));
        await street.Test.Verify();
    }

    private static string IdOf(string account) =>
        Domain.Usage.UsageRow.IdOf(
            EsiId.From(Street.PointOf(account)).Value,
            $"I{Street.UsageOf(account, "2026-02-28")}"
        );

    private static async Task<string> Remit(Street street, string dueBy)
    {
        var result = await street.Book.Get<Remitting>().Run(Actor.Operator, TestBook.Date(dueBy), default);
        await street.Book.Get<Sending>().Finish();
        return result;
    }
}
