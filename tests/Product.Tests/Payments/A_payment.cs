using System.Text;
using Rep.Domain.Payments;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Payments;
using Rep.Simulator.Payments;
using Rep.Tests.Collections;

namespace Rep.Tests.Payments;

public class A_payment
{
    private static readonly LocalDate Today = new(2026, 3, 2);

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task pays_once_however_it_comes_and_is_never_lost(Engine engine)
    {
        await using var street = await Street.Billed(["ACC100", "ACC200"], engine: engine);
        var lockbox = Lockbox(("ACC100", 100), ("acct # acc200", 60), ("ACC100 ACC200", 7), ("ACC20O", 120));

        var refused = await street.Test.TryImport(
            lockbox.Replace("0000010000" + SimulatedBank.Routing, "0000010001" + SimulatedBank.Routing)
        );
        Assert.Matches("287.00.*287.01", Assert.Single(refused.Files[0].Refusals));
        Assert.Empty(await street.Rows("payments", "amount"));
        await street.Test.Import(lockbox);
        await street.Test.Import(lockbox.ReplaceLineEndings("\n"));
        var cash = new Tender(Sources.Cash, "R1", Today, Money.Round(10));
        await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => street.Book.Get<Cashier>().Take(Actor.Operator, new("ACC100"), cash))
        );
        await street.Book.Get<Cashier>().Take(Actor.Operator, new("ACC100"), cash with { Amount = Money.Round(11) });
        await street
            .Book.Get<Cashier>()
            .Take(Actor.Operator, new("ACC100"), new Tender(Sources.Cheque, "1001", Today, Money.Round(100)));

        Assert.Equal(["ACC100 70.00", "ACC200 120.00"], await street.Balances());
        Assert.Equal(
            ["100.00 suspense", "11.00 suspense", "120.00 suspense", "7.00 suspense"],
            await street.Rows("work-items", "amount code")
        );
        var stray = await street.Book.Database.First<PaymentRow>(
            $"SELECT * FROM payments WHERE amount = {Money.Round(120)}"
        );
        var likely = await street.Book.Get<LikelyMatches>().For(Actor.Operator, stray.Payer, stray.Amount);
        await street.Book.Get<Cashier>().Move(Actor.Operator, stray.Id, likely[0].Account);
        Assert.Equal(["ACC100 70.00", "ACC200 0.00"], await street.Balances());
        await street.Test.Verify();
    }

    [Fact]
    public async Task from_a_cash_agent_pays_once_by_notice_and_by_file()
    {
        await using var street = await Street.Billed(["A"]);
        await street.Test.Import(
            """{"cashAgents": [{"code": "Corner Shop", "account": "Cust", "date": "Paid On", "amount": "Tendered", "reference": "Slip"}]}"""
        );

        await street
            .Book.Get<Cashier>()
            .Take(
                Actor.Operator,
                new("A"),
                new Tender(
                    (await street.Book.Get<CashAgents>().Named("corner shop")).Source,
                    "0042",
                    Today,
                    Money.Round(30)
                )
            );
        var report = await street
            .Book.Get<CashAgents>()
            .Import(
                Actor.Operator,
                "CORNER-SHOP",
                InputFile.Of(
                    "shop.csv",
                    "\uFEFFslip;tendered;paid on;cust\n42;$30.00;2026-03-02;A\n43;20;2026-03-02;A\n"u8.ToArray()
                )
            );

        Assert.Equal((1, 1), (report.Files[0].Applied, report.Files[0].Duplicate));
        Assert.Equal(["A 130.00"], await street.Balances());
    }

    [SkippableFact]
    public async Task file_of_a_real_bank_is_read_unless_its_totals_are_wrong()
    {
        string[] files =
        [
            .. Directory.GetFiles(Needs.Shared("data/nacha")),
            .. Directory.GetFiles(Needs.Shared("data/bai")),
        ];
        await using var book = await TestBook.Start();

        var report = await book.ImportPaths(files);

        Assert.Equal(files.Length, report.Files.Count);
        Assert.Contains("sample4", Assert.Single(report.Files, file => file.Refused > 0).Name);
        Assert.Equal(["7000.00 "], await book.Rows("payments", "amount", "account"));
        await book.Verify();
    }

    private static string Lockbox(params (string Memo, decimal Amount)[] cheques) =>
        Encoding.ASCII.GetString(
            LockboxWriter.Write(
                new LockboxFile(
                    "US",
                    "BANK",
                    Today.AtMidnight(),
                    [
                        .. cheques.Select(
                            (cheque, i) =>
                                new LockboxCheque(
                                    "1",
                                    Today,
                                    1,
                                    i + 1,
                                    cheque.Amount,
                                    SimulatedBank.Routing,
                                    $"5550{i}",
                                    "1001",
                                    Today,
                                    "",
                                    cheque.Memo
                                )
                        ),
                    ]
                )
            )
        );
}
