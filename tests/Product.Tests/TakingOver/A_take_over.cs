using Rep.Formats.Payments;
using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Customers;
using Rep.Operations.Imports;
using Rep.Operations.TakingOver;
using Rep.Storage;
using Rep.Tests.Billing;
using static Rep.Tests.TakingOver.Moving;

namespace Rep.Tests.TakingOver;

public class A_take_over
{
    private const string Bank = """ "settings": {"bankRouting": "231380104", "achCompanyId": "123456789"} """;
    private const string PastBills =
        "account,bill,date,due,start,end,kwh,total,taxes,lateFee,usageReference,invoiceNumber\n";

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task holds_back_an_account_whose_tables_contradict_each_other_and_doubles_nothing_after_the_fix(
        Engine engine
    )
    {
        await using var book = await TestBook.Start(engine: engine);
        var accounts = Accounts("balance,deposit,status", "A,100,,", "B,80,200,", "C,0,,", "D,0,,pending");
        var deposits = "account,deposit,date\nB,200,2025-06-01\n";
        static string Open(string amount) =>
            $"account,bill,date,due,unpaid\nA,7,2026-01-10,2026-01-26,40\nB,8,2026-02-10,2026-02-26,{amount}\nA,9,2026-02-10,2026-02-26,60\n";
        static string Contracts(string product) =>
            $"account,product,start\nZ,PLAN,2025-06-01\nC,{product},2025-06-01\n";

        var first = await book.TryImport(Open("75"), Contracts("GONE"), deposits, accounts, Wires.Setup());

        var refusals = string.Join('\n', first.Files.SelectMany(file => file.Refusals));
        Assert.Contains(
            "file-4, line 3: Account B is held back. Its open bills add up to $75.00, but its balance is $80.00.",
            refusals
        );
        Assert.Contains("file-2, line 2, column account: No account Z has come", refusals);
        Assert.Contains("Account C is held back. file-2, line 3, column product: There is no product GONE.", refusals);
        Assert.Contains("Account D is held back. Its service is pending", refusals);
        Assert.Equal(
            ["A 100.00 60.00 40.00"],
            await book.Rows("accounts", "account", "balance", "postCurrent", "over30")
        );

        for (var again = 0; again < 2; again++)
            await book.TryImport(
                Open("80") + new string('\n', again),
                Contracts("PLAN"),
                deposits + new string('\n', again),
                accounts + new string('\n', again)
            );

        Assert.Equal(
            ["A 100.00 100.00 0.00", "B 80.00 80.00 200.00", "C 0.00 0.00 0.00"],
            await book.Rows("accounts", "account", "balance", "pastDue", "deposit")
        );
        Assert.Contains("was imported before", (await book.TryImport(Open("81"))).Files[0].Refusals[0]);
        await book.Verify();
    }

    [Fact]
    public async Task can_be_tried_dry_and_its_refused_rows_mended_and_imported()
    {
        using var place = new Scratch();
        await place.Rep("init", "--sandbox", "--shadow", "--today", "2026-03-06");
        Directory.CreateDirectory(Path.Combine(place.Folder, "old"));
        place.Write(
            "old/setup.json",
            Wires.Setup(more: """ "columnMaps": [{"table": "open-bills", "theirs": "AMT_OPEN", "ours": "unpaid"}] """)
        );
        place.Write("old/a.csv", Accounts("balance", "A,10", "B,1234.5"));
        place.Write(
            "old/b.csv",
            "Account;Date;Due;AMT_OPEN\nA;2026-02-10;2026-02-26;10\nB;2026-02-31;2026-03-06;1.234,50\n"
        );

        var dry = await place.Run(Scratch.Executable, "import", "--dry-run", "old");

        Assert.Equal((1, true), (dry.Status, dry.Output.Contains("refused 2")));
        Assert.Single((await place.Rep("export", "files")).Trim().Split('\n'));
        var mended = Path.Combine(place.Folder, "refused", "open-bills.csv");
        Assert.Matches(
            "^refusedBecause;Account;Date;Due;AMT_OPEN\nLine 3.*2026-02-31.*;B;2026-02-31;2026-03-06;1.234,50\n$",
            File.ReadAllText(mended)
        );

        File.WriteAllText(mended, File.ReadAllText(mended).Replace(";2026-02-31;", ";2026-02-18;"));
        await place.Run(Scratch.Executable, "import", "old");
        Assert.StartsWith("applied 2, duplicate 0, refused 0", await place.Rep("import", "refused"));
        Assert.Contains("B,Pat B,1234.50,0.00,1234.50", await place.Rep("export", "accounts"));
    }

    [Fact]
    public async Task replaces_an_undated_balance_by_open_bills_that_come_later_and_charges_no_fee_twice()
    {
        await using var book = await TestBook.Start();
        await book.Import(Wires.Setup(), Accounts("balance,dunningLevel", "A,330,4"));
        await book.Import("account,date,amount,reference\nA,2026-03-06,30,1\n");

        await book.Import(
            "account,date,due,unpaid,lateFeeCharged\nA,2026-01-10,2026-01-26,130,\nA,2026-02-10,2026-02-26,100,yes\nA,2026-02-15,2026-03-03,100,no\n"
        );
        await book.Advance("2026-03-08");

        Assert.Equal(
            ["305.00 5.00 200.00 100.00"],
            await book.Rows("accounts", "balance", "current", "postCurrent", "over30")
        );
        await book.Verify();
    }

    [Fact]
    public async Task never_bills_usage_up_to_billedThrough_again()
    {
        await using var book = await TestBook.Start();
        await book.Import(Wires.Setup(), Accounts("billedThrough", "A,2026-02-02", "B,2026-02-10"));

        await book.Import(
            Wires.Read("U1", "2026-01-02", "2026-02-02", 900),
            Wires.Read("U2", "2026-02-02", "2026-03-04", 1000),
            Wires.Read("U3", "2026-02-02", "2026-03-04", 1000, Point(2))
        );
        await book.Import(Wires.Usage("C1", "2026-01-02", "2026-02-02", 900, cancels: "U1"));

        Assert.Equal(["A 140.00"], await book.Rows("bills", "account", "total"));
        Assert.Equal(
            ["billed-before B", "cancel-of-old-bill A"],
            (await book.Rows("work-items", "code", "account")).Order()
        );
        Assert.Equal([$"{Point(1)}/IU2"], await book.Rows("payables", "id"));
        await book.Verify();
    }

    [
        SkippableTheory,
        InlineData("U1,IU1", false, Engine.Postgres),
        InlineData("U1,IU1", true, Engine.Sqlite),
        InlineData(",", false, Engine.Sqlite),
        InlineData(",", true, Engine.Sqlite)
    ]
    public async Task credits_an_old_bill_and_its_late_fee_when_its_period_is_cancelled(
        string references,
        bool replacementFirst,
        Engine engine
    )
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(
            Wires.Setup(),
            Accounts("billedThrough,balance", "A,2026-02-02,53"),
            $"{PastBills}A,551,2026-02-03,2026-02-19,2026-01-02,2026-02-02,1000,150,10,7.50,{references}\n",
            "account,bill,kind,date,due,unpaid\nA,551,bill,2026-02-03,2026-02-19,50\nA,551,late-fee,2026-02-20,2026-03-09,3\n"
        );
        var cancel =
            Wires.Usage("C1", "2026-01-02", "2026-02-02", 1000, cancels: "U1")
            + Wires.Invoice("IC1", "U1", "2026-01-02", "2026-02-02", cancels: "IU1");
        var replacement =
            Wires.Usage("U2", "2026-01-02", "2026-02-02", 800)
            + Wires.Invoice("IU2", "U2", "2026-01-02", "2026-02-02", 35);

        await book.Import(Wires.Read("U1", "2026-01-02", "2026-02-02", 1000));
        foreach (var file in replacementFirst ? [replacement, cancel] : new[] { cancel, replacement })
            await book.Import(file);
        await book.Import(Wires.Usage("C1-AGAIN", "2026-01-02", "2026-02-02", 1000, cancels: "U1"));

        // 53 - 150 - 7.50 + 80 + 35. The old invoice had been paid, so it comes off the next remittance.
        // A replacement that is there when the cancel comes keeps its share of the late fee: 7.50 * 115 / 150.
        Assert.Equal(
            [$"115.00 53.00 {(replacementFirst ? "16.25" : "10.50")}"],
            await book.Rows("bills", "total", "previousBalance", "amountDue")
        );
        Assert.Equal(["-40.00", "35.00"], (await book.Rows("payables", "amount")).Order(StringComparer.Ordinal));
        Assert.Empty(await book.Rows("work-items", "code"));
        Assert.NotEmpty(
            Operations.Billing.BillPaper.Pdf(
                await book.Book.Get<IssuedBills>().Load(Actor.Operator, new((await book.Rows("bills", "number"))[0]))
            )
        );
        await book.Verify();
    }

    [Fact]
    public async Task lets_a_month_close_in_which_an_old_bill_was_cancelled_and_an_invoice_was_paid_ahead()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Wires.Setup(),
            Accounts("billedThrough", "A,2026-02-02"),
            $"{PastBills}A,551,2026-02-03,2026-02-19,2026-01-02,2026-02-02,1000,150,10,0,U1,IU1\n",
            "account,invoice,date,unpaid,total,billed\nA,IU2,2026-03-05,15,40,no\n"
        );
        await book.Import(Wires.Usage("C1", "2026-01-02", "2026-02-02", 1000, cancels: "U1"));
        await book.SkipTo("2026-04-01");

        await book.Book.Get<MonthClose>().Close(Actor.Operator, TestBook.Date("2026-03-01"), null);

        var ties = (await book.Book.Get<MonthClose>().Review(Actor.Operator, TestBook.Date("2026-03-01"))).Month.Ties;
        Assert.Equal(
            ["Taxes -$10.00", "TDSP payables -$25.00"],
            ties.TakeLast(2).Select(tie => $"{tie.Name} {tie.Records}")
        );
    }

    [Fact]
    public async Task bills_old_usage_again_when_only_its_invoice_is_replaced()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Wires.Setup(),
            Accounts("billedThrough", "A,2026-02-02"),
            $"{PastBills}A,551,2026-02-03,2026-02-19,2026-01-02,2026-02-02,1000,140,0,,U1,IU1\n",
            "account,invoice,date,unpaid\nA,IU1,2026-02-02,40\n"
        );
        Assert.Equal(["40.00"], await book.Rows("payables", "amount"));

        await book.Import(
            Wires.Invoice("IC1", "U1", "2026-01-02", "2026-02-02", cancels: "IU1")
                + Wires.Invoice("IU2", "U1", "2026-01-02", "2026-02-02", 30)
        );

        Assert.Equal(["130.00 -10.00"], await book.Rows("bills", "total", "amountDue"));
        Assert.Equal(["30.00"], await book.Rows("payables", "amount"));
        await book.Verify();
    }

    [Fact]
    public async Task checks_usage_against_past_bills_from_the_first_day_and_keeps_their_lines_and_PDFs()
    {
        await using var book = await TestBook.Start();
        var months = Enumerable.Range(0, 8).Select(i => new LocalDate(2025, 6, 2).PlusMonths(i));
        await book.Import(
            Wires.Setup(),
            Accounts("paperless", "A,no"),
            "account,bill,date,start,end,kwh,total,pdf\n"
                + string.Concat(
                    months.Select(m =>
                        $"A,{m.Month},{m.PlusMonths(1).Iso()},{m.Iso()},{m.PlusMonths(1).Iso()},900,130,bills\\B{m.Month}.pdf\n"
                    )
                )
        );

        var lines = await book.TryImport(
            "account,bill,label,amount\nA,1,Energy,90\nA,1,Delivery,40\nA,12,Energy,90\nA,77,Energy,130\n"
        );
        var pdfs = await book
            .Book.Get<Import>()
            .Files(Actor.Operator, FileOf("%PDF-1.4 one", "pdf/b1.PDF"), FileOf("%PDF-1.4 other", "stray.pdf"));
        await book.Import(Wires.Read("U1", "2026-02-02", "2026-03-04", 4000));

        Assert.Equal((2, 2, 1, 1), (lines.Files[0].Applied, lines.Refused, pdfs.Files[0].Applied, pdfs.Refused));
        Assert.Equal("%PDF-1.4 one"u8.ToArray(), await book.Book.Get<OwnBills>().Pdf(new("A"), new("A/1")));
        Assert.Equal(["high-usage"], await book.Rows("work-items", "code"));
        await book.Solve("high-usage", "release", "A pool.");
        Assert.Equal(
            8,
            (await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0009"))).Row.Bill.Sections[0].Earlier.Length
        );
    }

    [Fact]
    public async Task keeps_a_contracts_own_price_end_fee_and_notices()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Wires.Setup(product: """ "termMonths": 12, "earlyTerminationFee": 150 """),
            Accounts("billedThrough", "A,2026-02-02", "B,2026-02-02"),
            "account,product,start,end,price,terminationFee,noticesSent,lastNotice\nA,PLAN,2025-01-01,2026-07-01,0.08,75,,\nB,PLAN,2025-05-01,2026-05-01,,,2,2026-02-15\n"
        );

        await book.Import(
            Wires.Read("U1", "2026-02-02", "2026-03-04", 1000, final: true),
            Accounts("phone", "A,2145550100")
        );
        await book.Advance("2026-04-03");

        Assert.Equal(["energy 80.00", "delivery 40.00", "fee 75.00"], await book.Rows("bill-lines", "kind", "amount"));
        Assert.Equal(
            ["B 2026-04-01 contract-expiry"],
            (await book.Rows("letters", "account", "date", "kind")).Where(letter =>
                letter.EndsWith("expiry", StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public async Task disconnects_only_on_a_notice_on_record_and_reconnects_whoever_pays()
    {
        await using var book = await TestBook.Start("2026-03-09");
        await book.Import(
            Wires.Setup(),
            Accounts("status,phone", "A,,2145550100", "B,,2145550100", "C,disconnected,2145550100", "D,,2145550100"),
            "account,date,due,unpaid\n"
                + string.Concat("ABCD".Select(account => $"{account},2026-01-20,2026-02-05,200\n")),
            "account,step,noticeDate,noticeAmount\nA,noticed,2026-02-28,200\nB,noticed,,\nC,disconnected,2026-02-12,200\n",
            "account,planStart,due,installment\nD,2026-02-20,2026-03-20,100\nD,2026-02-20,2026-04-20,100\n",
            $"account,esiid,kind,date,reference,status\nC,{Point(3)},disconnect,2026-02-24,OLD650,complete\n"
        );
        Assert.Empty(book.FilesIn("outbound"));

        await book.Advance("2026-03-10");
        await book.Import("account,date,amount,reference\nC,2026-03-10,200,1\n");

        Assert.Equal(
            ["A disconnect-ordered 2026-02-28", "B noticed 2026-03-10"],
            await book.Rows("treatments", "account", "step", "since")
        );
        Assert.Equal(
            ["A disconnect sent", "C disconnect complete", "C reconnect sent"],
            (await book.Rows("orders", "account", "kind", "status")).Order()
        );
        Assert.Contains(book.FilesIn("outbound").Select(File.ReadAllText), file => file.Contains("OLD650"));
        await book.Verify();
    }

    [Fact]
    public async Task debits_nobody_twice_misses_nobody_and_keeps_no_bank_number_in_the_clear()
    {
        await using var old = await TestBook.Start("2026-03-09");
        await old.Import(
            Wires.Setup(more: Bank),
            Accounts("balance", "A,120", "B,90"),
            "account,date,due,unpaid\nA,2026-02-22,2026-03-10,120\nB,2026-02-22,2026-03-10,90\n",
            "account,autopay,routing,bankAccount\nA,yes,231380104,700100200\nB,yes,231380104,700100300\n",
            "account,amount,effective,trace,routing,bankAccount,due\nA,120,2026-03-11,231380100000042,231380104,700100200,2026-03-10\n"
        );
        Assert.Equal(
            0,
            await old.Book.Database.First<int>(
                $"SELECT count(*) FROM files f JOIN file_chunks c ON c.hash = f.hash WHERE kind IN ('autopay', 'debits')"
            )
        );

        await using var book = await old.Moved();
        await book.Advance("2026-03-12");

        var file = File.ReadAllText(Assert.Single(book.FilesIn("bank")));
        Assert.Equal((false, true), (file.Contains("700100200"), file.Contains("700100300")));
        Assert.Equal(
            ["A 120.00 settled", "B 90.00 settled"],
            (await book.Rows("payments", "account", "amount", "status")).Order()
        );
        Assert.Equal(["0.00", "0.00"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }

    [Fact]
    public async Task stops_autopay_when_a_debit_of_the_old_system_comes_back_unauthorized()
    {
        await using var book = await TestBook.Start("2026-03-12");
        await book.Import(
            Wires.Setup(more: Bank),
            Accounts("balance", "A,120"),
            "account,autopay,routing,bankAccount\nA,yes,231380104,700100200\n",
            "account,amount,effective,trace,routing,bankAccount\nA,120,2026-03-11,231380100000042,231380104,700100200\n"
        );
        var back = new NachaEntry(
            AchCode.CheckingDebitReturn,
            "231380104",
            "700100200",
            120,
            "A",
            "PAT A",
            "231380100000001"
        )
        {
            Return = new("R10", "231380100000042", "23138010"),
        };

        await book.Import(
            System.Text.Encoding.ASCII.GetString(
                NachaWriter.Write(
                    new NachaFile(
                        "231380104",
                        "US",
                        "231380104",
                        "BANK",
                        new(2026, 3, 12, 6, 0),
                        'A',
                        [new("US", "123456789", "PPD", "ELECTRIC", new(2026, 3, 12), "23138010", [back])]
                    )
                )
            )
        );

        Assert.Equal(["returned"], await book.Rows("payments", "status"));
        Assert.Null((await book.Book.Grains.CustomerOf(new("A"))).Wallet.Method);
    }

    [Fact]
    public async Task carries_deposits_level_pay_write_offs_and_addresses_through_an_export()
    {
        await using var old = await TestBook.Start();
        await old.Import(
            Wires.Setup(),
            Accounts(
                "status,end,balance,mailingStreet,mailingZip,taxArea,taxExemptions,switchHold",
                "A,,,,PO Box 7,75201,city,SALES,yes",
                "B,,,,,,untaxed,,",
                "C,written off,2025-12-01,310,,,untaxed,,"
            ),
            "account,deposit,date,interestPaid\nA,200,2025-03-06,3\n",
            "account,levelAmount,deferred,billsSinceTrueUp\nB,100,25,4\n",
            "account,priceFrom,discountPercent\nB,2026-01-01,10%\n"
        );

        await using var book = await old.Moved(TestPortal.Engine);
        await book.Import(
            Wires.Read("U1", "2026-02-02", "2026-03-04", 1000, final: true),
            Wires.Read("U2", "2026-02-02", "2026-03-04", 1000, Point(2)),
            "account,date,amount,reference\nC,2026-03-06,10,1\n"
        );

        // 140 with no tax, less the deposit and the 8.00 - 3.00 of interest that was still owed.
        Assert.Equal(["140.00 -65.00", "130.00 100.00"], await book.Rows("bills", "total", "amountDue"));
        Assert.Equal("C 0.00 300.00", (await book.Rows("accounts", "account", "balance", "writtenOff"))[2]);
        Assert.Contains(
            "PO Box 7,,,75201",
            System.Text.Encoding.UTF8.GetString(Member(await book.Exported("book"), "accounts.csv"))
        );
        Assert.True((await book.Book.Database.StateOf<Domain.Market.ServicePoint>(Point(1))).Site.SwitchHold);
        await book.Verify();
    }

    [Fact]
    public async Task prints_nothing_but_the_cause_when_every_row_is_refused()
    {
        using var place = new Scratch();
        await place.Rep("init", "--sandbox", "--today", "2026-03-06");
        await place.Rep(
            "import",
            place.Write("setup.json", Wires.Setup()),
            place.Write("accounts.csv", Accounts("balance", "A,10"))
        );

        // With no work to do, the silo stops while its reminder service is still starting.
        var ran = await place.Run(
            Scratch.Executable,
            "import",
            place.Write("consents.csv", "account,consentTo\nB,recorded calls\n")
        );

        Assert.StartsWith("consents.csv, line 2", Assert.Single(ran.Errors.Trim().Split('\n')));
    }

    [Fact]
    public async Task carries_disputes_and_consents_through_an_export()
    {
        const string Cases = "account,case,disputed,deadline,opened\nA,CP-7,120,2026-03-27,2026-03-01\n";
        await using var old = await TestBook.Start();
        await old.Import(
            Wires.Setup(),
            Accounts("balance", "A,120", "B,120"),
            "account,date,due,unpaid\nA,2026-02-01,2026-02-17,120\nB,2026-02-01,2026-02-17,120\n",
            Cases,
            "account,consentTo,evidence,date\nA,recorded calls,,\nB,collection agency,Clause 9,2026-01-05\n"
        );

        await using var book = await old.Moved(TestPortal.Engine);
        await book.Import(
            Cases
                .Replace("A,CP-7", "a,CP-7")
                .Replace("2026-03-01", "3/1/2026")
                .Replace("2026-03-27", "3/27/2026")
                .Replace("deadline", "Deadline")
        );
        await book.Advance("2026-03-13");

        Assert.Equal(["B"], (await book.Rows("letters", "account")).Distinct());
        Assert.Equal(["A 120.00"], await book.Rows("work-items", "account", "amount"));
        Assert.Equal(
            ["B collection-agency Clause 9 2026-01-05"],
            await book.Rows("sharing-consents", "account", "party", "evidence", "date")
        );
        Assert.True((await book.Book.Database.StateOf<Domain.Customers.Customer>("A")).TakesRecordedCalls);
    }

    [Fact]
    public async Task knows_every_template_as_its_own_table()
    {
        await using var book = await TestBook.Start();
        foreach (
            var kind in Importers
                .OfTables.Where(importer =>
                    importer.GetType().Namespace.EndsWith("TakingOver", StringComparison.Ordinal)
                )
                .Select(importer => importer.Kind.Name)
                .Append("accounts")
        )
        {
            using var template = new MemoryStream();
            ColumnMap.Template(kind, Formats.Tables.TableFormat.Csv, template);
            var header = System.Text.Encoding.UTF8.GetString(template.ToArray());

            Assert.Equal(
                [kind, kind],
                (await book.Import(header, string.Join(',', ColumnMap.Named(kind).Required) + "\n\n")).Files.Select(
                    file => file.Kind
                )
            );
        }
    }

    private static byte[] Member(byte[] zip, string name)
    {
        using var archive = new System.IO.Compression.ZipArchive(new MemoryStream(zip));
        using var bytes = new MemoryStream();
        archive.GetEntry(name).Open().CopyTo(bytes);
        return bytes.ToArray();
    }
}
