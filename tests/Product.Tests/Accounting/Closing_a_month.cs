using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Filings;
using Rep.Tests.Billing;
using Rep.Tests.Work;

namespace Rep.Tests.Accounting;

public class Closing_a_month
{
    private const string Statement =
        "01,BANK,US,260402,0600,7,,,2/\n02,US,BANK,1,260309,,USD,2/\n03,555,USD,,,,/\n16,115,10000,Z,B1,,LOCKBOX\n49,10000,3/\n98,10000,1,5/\n99,10000,1,7/\n";
    private static readonly LocalDate March = TestBook.Date("2026-03-01");

    [SkippableTheory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task ties_the_ledger_accrues_what_is_unbilled_and_leaves_later_corrections_to_the_open_month(
        Engine engine
    )
    {
        await using var test = await TestBook.Start(engine: engine);
        var book = test.Book;
        await test.Import(Wires.Setup(), Crowd.Accounts(1), Crowd.February(1, 1, kwh: 900));
        await test.Import("account,date,amount,reference,source\nA1,2026-03-06,100,1001,lockbox\n");
        async Task<string> Refused(LocalDate month) =>
            (
                await Assert.ThrowsAsync<Refusal>(() => book.Get<MonthClose>().Close(Actor.Operator, month, null))
            ).Message;
        async Task<string[]> Rows(string report, string from = "2026-03-01", string to = "2026-03-31") =>
            [
                .. (
                    await book.Get<Reports>().Run(Actor.Operator, report, TestBook.Date(from), TestBook.Date(to))
                ).Rows.Select(row => string.Join(' ', row)),
            ];

        Assert.Equal("Mar 2026 has not ended.", await Refused(March));
        await book.Database.Execute(
            $"UPDATE book SET sandbox_date = '2026-04-02', catalogue_version = catalogue_version + 1"
        );
        await test.Import("account,date,amount,reference,source\nA1,2026-03-30,10,1002,lockbox\n");
        Assert.Contains("Cash: lockbox differs from the bank's statement by $100.00", await Refused(March));
        await test.Import(Statement);
        await book.Database.Execute($"UPDATE balances SET deposit = 1");
        Assert.StartsWith("Deposits differ from the ledger", await Refused(March));
        await book.Database.Execute($"UPDATE balances SET deposit = 0");
        await book.Get<MonthClose>().Close(Actor.Operator, March, null);

        // 29 days of March were not billed: 870 kWh, for $87 of energy and $38.67 of delivery.
        // The bill is $130 and $10.73 of tax.
        var (closed, _) = await book.Get<MonthClose>().Review(Actor.Operator, March);
        Assert.Equal(Money.Round(125.67m), closed.Accrual);
        Assert.Equal(Money.Round(10), closed.Ties[0].InTransit);
        Assert.Equal(
            [
                "Cash: lockbox $100.00",
                "Receivables $40.73",
                "Deposits $0.00",
                "Payments in suspense $0.00",
                "Taxes $10.73",
                "TDSP payables $40.00",
            ],
            closed.Ties.Select(tie => $"{tie.Name} {tie.Records}")
        );
        Assert.Equal(["city $10.73 $10.73"], await Rows("taxes"));
        Assert.Equal(["Mar 2026 $100.00 $100.00"], await Rows("cash"));
        Assert.Equal(["Feb 2026 0 1 0 1 ", "Mar 2026 1 0 0 1 0"], await Rows("churn", from: "2026-02-01"));
        Assert.Equal(["PLAN 1 29 $125.67 $38.67"], await Rows("unbilled"));
        var trial = await Rows("trial-balance");
        Assert.Contains("assets:receivable $0.00 $140.73 $100.00 $40.73", trial);

        async Task<string[]> All() =>
            [
                .. (
                    await Task.WhenAll(
                        book.Get<Reports>()
                            .All()
                            .Where(report => report is not (Filing or UnbilledAccuracy))
                            .Select(report => Rows(report.Name))
                    )
                ).SelectMany(rows => rows),
            ];
        var asClosed = await All();
        await test.Import(
            Wires.Setup("""{"type": "energy", "price": 0.08}"""),
            Wires.Account("account=LATE", "esiid=10443720000000099", "start=2026-03-10")
        );
        await book.Get<Rebilling>().Run(Actor.Operator, new(new("A1-0001")), "The price was wrong.");
        Assert.Equal(asClosed, await All());
        Assert.Equal(["Mar 2026 1 0 0 1 0", "Apr 2026 1 1 0 2 0"], await Rows("churn", to: "2026-04-02"));
        Assert.Equal(
            ["Texas electric, single-retailer 0 0 kWh -$18.00 $0.00 -$1.49"],
            await Rows("sales", "2026-04-01", "2026-04-02")
        );
        Assert.Equal(
            ["Mar 2026 $90.00 $40.00 $0.00 $125.67 $255.67", "Apr 2026 -$18.00 $0.00 $0.00 -$125.67 -$143.67"],
            await Rows("revenue", to: "2026-04-02")
        );
        Assert.Contains("closed to the end of Mar 2026", await Refused(March));
        await test.Verify();

        await book.Database.Execute($"UPDATE postings SET date = '2026-03-31' WHERE date = '2026-04-02'");
        Assert.Contains(await book.Get<Verification>().Verify(Actor.Operator), proof =>
            proof.Claim.Contains("closed months") && proof.Faults.Count > 0
        );
    }
}
