using Rep.Domain.Turns;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Exports;
using Rep.Simulator.Payments;
using Rep.Tests.Billing;
using Rep.Tests.Work;

namespace Rep.Tests.Accounting;

public class The_books
{
    [SkippableFact]
    public async Task leave_a_short_list_of_the_banks_lines_which_staff_book_and_can_undo()
    {
        await using var book = await TestBook.Start("2026-03-20", TestPortal.Engine);
        await book.Import(
            Wires.Setup(),
            Crowd.Accounts(2),
            "account,date,amount,reference\nA1,2026-03-05,60,1\nA2,2026-03-05,40,2\nA1,2026-03-06,25,3\n"
        );
        BookedLine[] lines =
        [
            new(TestBook.Date("2026-03-05"), 115, 100, "LOCKBOX"),
            new(TestBook.Date("2026-03-06"), 115, 24, "LOCKBOX SHORT"),
        ];

        var report = await book.Import(SimulatedBank.Statement(lines, TestBook.Date("2026-03-20")));

        Assert.Contains("1 matched, and 1 of the bank's lines left over.", report.Files[0].Notes);
        Assert.Equal(["bank 24.00", "ours 25.00"], await book.Rows("bank-unmatched", "side", "amount"));
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn("/reports/bank");
        await page.GetByLabel("LOCKBOX SHORT $24.00").CheckAsync();
        await page.GetByLabel("$25.00").CheckAsync();
        await page.Press("Match what is ticked");
        await page.Submit("Match");
        await page.Shows("No line is left over.");
        Assert.Contains("expenses:bank-fees 1.00", await book.Rows("trial-balance", "account", "closing"));
        await book.Verify();

        var match = await book.Book.Database.First<string>($"SELECT id FROM bank_matches WHERE side = 'booked'");
        await book.Book.Get<BankReconciliation>().Undo(Actor.Operator, match);
        await Assert.ThrowsAsync<StaleRefusal>(() => book.Book.Get<BankReconciliation>().Undo(Actor.Operator, match));
        Assert.Equal(2, (await book.Rows("bank-unmatched")).Length);
        Assert.Contains("expenses:bank-fees 0.00", await book.Rows("trial-balance", "account", "closing"));
        await book.Verify();
    }

    [Fact]
    public async Task do_not_make_again_a_match_that_a_person_has_undone()
    {
        await using var book = await TestBook.Start("2026-03-20");
        await book.Import(Wires.Setup(), Crowd.Accounts(1), "account,date,amount,reference\nA1,2026-03-05,60,1\n");
        await book.Import(
            SimulatedBank.Statement([new(TestBook.Date("2026-03-05"), 115, 60, "LOCKBOX")], TestBook.Date("2026-03-20"))
        );
        Assert.Empty(await book.Rows("bank-unmatched"));

        var match = await book.Book.Database.First<string>($"SELECT id FROM bank_matches");
        await book.Book.Get<BankReconciliation>().Undo(Actor.Operator, match);
        await book.Advance("2026-03-21");

        Assert.Equal(["bank 60.00", "ours 60.00"], await book.Rows("bank-unmatched", "side", "amount"));
    }

    [Fact]
    public async Task accrue_on_the_customers_plan_and_show_how_far_off_that_was()
    {
        await using var book = await TestBook.Start();
        const string FreeNights =
            """{"type": "time-of-use", "price": 0.2, "windows": [{"from": "00:00", "to": "12:00", "price": 0}]}""";
        await book.Import(
            Wires.Setup(
                FreeNights,
                more: $$""" "deliveryTariffs": [{"tdsp": "{{Wires.Tdsp}}", "monthly": 3, "perKwh": 0.05}] """
            ),
            Wires.Account("start=2026-03-22")
        );
        await book.SkipTo("2026-04-02");
        await book.Import(Wires.Lse("2026-03-22", 10, at => at.Hour < 12 ? 0.75m : 0.25m, revised: "2026-04-01"));

        await book.Book.Get<MonthClose>().Close(Actor.Operator, TestBook.Date("2026-03-01"), null);

        // Each of 10 days has 12 kWh at 20¢, 48 kWh of delivery at 5¢, and a thirtieth of $3.
        var (closed, _) = await book.Book.Get<MonthClose>().Review(Actor.Operator, TestBook.Date("2026-03-01"));
        Assert.Equal([49m, 25m, 0m, 0m], closed.Accruals.Select(accrual => accrual.Amount.Dollars));

        // Half of $48 of energy and $40 of delivery.
        await book.SkipTo("2026-04-12");
        await book.Import(
            Wires.Lse("2026-04-01", 10, at => at.Hour < 12 ? 0.75m : 0.25m, revised: "2026-04-11"),
            Wires.Read("U1", "2026-03-22", "2026-04-11", 960)
        );
        Assert.Equal(["49.00 44.00 5.00"], await book.Rows("unbilled-accuracy", "estimate", "billedSince", "offBy"));
        await book.Verify();
    }

    [Fact]
    public async Task give_a_journal_in_the_retailers_own_accounts_and_columns()
    {
        await using var book = await TestBook.Start();
        const string Chart = """
            "ledgerAccounts": [{"ledger": "revenue", "account": "4000"}, {"ledger": "revenue:delivery", "account": "4100"},
              {"ledger": "assets", "account": "1200"}, {"ledger": "liabilities", "account": "2000"}],
            "settings": {"journalColumns": [{"heading": "GL Account", "field": "account"}, {"heading": "Net", "field": "amount"}, {"heading": "Unit", "text": "TX"}]}
            """;

        await book.Import(Wires.Setup(more: Chart), Crowd.Accounts(1), Crowd.February(1, 1, kwh: 900));

        Assert.Equal(
            "GL Account,Net,Unit\n1200,140.73,TX\nexpenses:delivery:1039940674000,40.00,TX\n2000,-50.73,TX\n4100,-40.00,TX\n4000,-90.00,TX\n",
            await book.Text("journal-table")
        );
    }

    [SkippableFact]
    public async Task give_a_warehouse_what_has_changed_in_files_that_DuckDB_reads()
    {
        var duckdb = Needs.Program("duckdb");
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await book.Import(
            Wires.Setup(),
            Crowd.Accounts(3),
            Crowd.February(1, 2, kwh: 900),
            "account,date,amount,reference\nA1,2026-03-06,140.73,1\nA2,2026-03-06,140.73,2\n"
        );
        await book.SkipTo("2026-03-09");
        await book.Book.Get<Rebilling>().Run(Actor.Operator, new(new("A2-0001")), "Again.");
        async Task<string> Ask(string table, string columns, string since = "2026-03-08")
        {
            var path = Path.Combine(book.Place.Data, $"{table}.parquet");
            await using (var file = File.Create(path))
                await book
                    .Book.Get<Exporter>()
                    .Write(
                        Actor.Operator,
                        table,
                        new ExportRequest(TableFormat.Parquet) { Since = TestBook.Date(since) },
                        file
                    );
            var ran = await book.Place.Run(duckdb, "-csv", "-noheader", "-c", $"SELECT {columns} FROM '{path}'");
            return ran.Errors + ran.Output.ReplaceLineEndings(" ").Trim();
        }

        Assert.Equal(
            "A2-0001,cancelled,6,140.73 A2-0002,issued,9,140.73",
            await Ask("bills", "number, status, day(date), total::DECIMAL(9,2)")
        );
        Assert.Equal(
            $"A2,residential,other,PLAN,{Wires.Tdsp}",
            await Ask("accounts", "max(account), max(class), max(channel), max(plan), max(tdsp)")
        );
        Assert.Equal("0", await Ask("payments", "count(amount + 1)"));
        Assert.Equal("2", await Ask("payments", "count(*)", since: "2026-03-06"));
        Assert.Equal(
            "4",
            await Ask("trial-balance", "count(*) FILTER (account LIKE 'assets%' OR account LIKE 'liab%')")
        );
    }

    [Fact]
    public async Task have_a_table_for_every_report()
    {
        await using var book = await TestBook.Start();

        Assert.Empty(book.Book.Get<Reports>().All().Select(report => report.Name).Except(Exporter.Names));
    }
}
