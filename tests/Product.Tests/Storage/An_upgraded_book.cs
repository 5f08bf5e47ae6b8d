using System.IO.Compression;
using Rep.Silo;
using Rep.Tests.Billing;
using Rep.Tests.NewYork;

namespace Rep.Tests.Storage;

/// <summary>
/// The book was stored in format 2 from the files in its zip's <c>inputs</c>, each of which leans on a rule that has
/// changed.
/// </summary>
public class An_upgraded_book
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task keeps_its_meaning_and_says_what_the_new_rules_touch(Engine engine)
    {
        var kept = new Scratch();
        ZipFile.ExtractToDirectory(
            Path.Combine(Needs.Repository, "tests/Product.Tests/Storage/Released/format-2-old-rules.zip"),
            kept.Data
        );
        await using var opened = new TestBook(kept, await BookHost.Open(kept.Data, null));
        await using var restored =
            engine == Engine.Postgres ? await A_backup.Restore(Path.Combine(kept.Data, "backup.zip"), engine) : null;
        var book = restored ?? opened;
        static string Gas(int account) =>
            Utility.Usage(
                account,
                $"G{account}",
                Utility.Loop(Utility.Feb, Utility.Mar, "MEA*AN*PRQ*100*TD~", commodity: "GAS")
            );

        await book.Import([
            .. Enumerable
                .Range(1, 3)
                .Select(n => Wires.Read($"U{n}", "2026-02-02", "2026-03-04", 1000, $"1044372000000000{n}")),
            Gas(1),
            Gas(2),
        ]);

        // $100 of energy less 5%, and $40 of delivery.
        // One pays 1% of tax and not 5% more, and one has its own 10% off too.
        Assert.Equal(
            ["A1 70.00", "A2 20.00", "A3 100.00", "EXEMPT 136.35", "OWN-DISCOUNT 125.00", "VARIABLE 210.00"],
            await book.Rows("bills", "account", "total")
        );
        Assert.Equal(
            [
                "account NO-AREA",
                "account NO-AREA",
                "account OWN-DISCOUNT",
                "account VARIABLE",
                "product BOTH (now BOTH-GAS for gas)",
                "product FLEX",
                "product HEAT",
                "product NIGHT",
                "tax CITY of plano",
            ],
            (await book.Rows("upgrade-notes", "subject")).Order(StringComparer.Ordinal)
        );
        Assert.Contains(opened.Host.UpgradeNotes, note =>
            note.EndsWith("It touches product FLEX, account VARIABLE.", StringComparison.Ordinal)
        );
        await book.Ask("A3", new Domain.Payments.RefundCredit(Money.Round(100)));
        await book.Verify();
    }
}
