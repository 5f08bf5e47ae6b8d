using System.Globalization;
using Rep.Domain.Customers;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Work;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Billing;

public class A_bill
{
    private const string Feb = "2026-02-02";
    private const string Mar = "2026-03-04";
    private const string FreeNights =
        """{"type": "time-of-use", "price": 0.20, "windows": [{"from": "21:00", "to": "06:00", "price": 0, "freeDelivery": true}]}""";

    [Fact]
    public async Task has_the_same_figures_in_the_ledger_the_pdf_the_explanation_and_a_quote()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup("""{"type": "energy", "price": 0.121}""", """ "delivery": "bundled" """),
            Account("taxArea=city"),
            Read("U1", Feb, Mar, 1005)
        );

        var why = await book.Book.Get<Explanations>().Of(Actor.Operator, new("A-0001"));

        Assert.Equal(["energy 121.61", "tax 10.03"], await book.Rows("bill-lines", "kind", "amount"));
        Assert.Equal(["131.64"], await book.Rows("accounts", "balance"));
        Assert.Equal(
            131.64m,
            BillPaper.Of(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0001"))).AmountDue
        );
        Assert.Equal(
            new Money(12161),
            (await book.Book.Get<Quotes>().For(Actor.Operator, "PLAN", Tdsp, default, [1005]))[0].Total
        );
        Assert.Equal("1,005 kWh × $0.121 = 121.605, rounded to $121.61", why.Periods[0].Lines[0].Arithmetic);
        Assert.Equal(
            ("file-3", "QTY*QD*1005"),
            (why.Periods[0].Lines[0].Source.File, why.Periods[0].Lines[0].Source.Text)
        );
    }

    [Fact]
    public async Task is_split_by_days_where_the_product_changes()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Setup("""{"type": "energy", "price": 0.16}""").Replace("PLAN", "NEXT"), Account());
        await book.Ask("A", new ChangeProduct(EsiId.Parse(Point), "NEXT", TestBook.Date("2026-02-12")));

        await book.Import(Read("U1", Feb, Mar, 900));

        Assert.Equal(["300 30.00", "600 96.00", "1 40.00"], await book.Rows("bill-lines", "quantity", "amount"));
    }

    [Fact]
    public async Task stays_on_the_version_that_was_signed_for_a_fixed_term()
    {
        await using var book = await TestBook.Start();
        var later = Setup("""{"type": "energy", "price": 0.50}""", """ "from": "2026-01-01", "termMonths": 24 """);

        await book.Import(Setup(product: """ "termMonths": 24 """), later, Account(), Read("U1", Feb, Mar, 100));

        Assert.Equal(["50.00"], await book.Rows("bills", "total"));
    }

    [Theory]
    [InlineData(2, 192, "", "24.00 0.00 -15.00 40.00")]
    [InlineData(2, 194, "", "24.40 0.00 -14.85 40.00")]
    [InlineData(2, 195, "interval-mismatch", "")]
    [InlineData(1, 96, "interval-mismatch", "")]
    public async Task by_time_of_use_needs_every_interval(int days, int kwh, string held, string lines)
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(FreeNights), Account(), Usage("U1", Feb, "2026-02-04", kwh));
        Assert.Equal(["no-product"], await book.Rows("work-items", "code"));

        await book.Import(Intervals(Feb, days, _ => 1), Invoice("I1", "U1", Feb, "2026-02-04", kwh: kwh));

        Assert.Equal(held, string.Concat(await book.Rows("work-items", "code")));
        Assert.Equal(lines, string.Join(' ', await book.Rows("bill-lines", "amount")));
    }

    [Theory, InlineData(100, ""), InlineData(96, "interval-mismatch")]
    public async Task for_the_day_that_autumn_repeats_an_hour_needs_a_hundred_intervals(int count, string held)
    {
        await using var book = await TestBook.Start("2026-11-03");
        var ends = Enumerable.Range(1, 96).Select(i => i == 96 ? "2359" : $"{i / 4:00}{i % 4 * 15:00}").ToList();
        ends.InsertRange(8, ends.GetRange(4, count - 96));
        var loop =
            "PTD*PP~DTM*150*20261101~DTM*151*20261102~REF*MT*KH015~"
            + string.Concat(ends.Select(end => $"QTY*QD*1~DTM*194*20261101*{end}~"));

        await book.Import(
            Setup(FreeNights),
            Account(),
            Usage("U1", "2026-11-01", "2026-11-02", count, loops: loop),
            Invoice("I1", "U1", "2026-11-01", "2026-11-02")
        );

        Assert.Equal(held, string.Concat(await book.Rows("work-items", "code")));
        Assert.Equal(held == "" ? ["60", "40", "1"] : [], await book.Rows("bill-lines", "quantity"));
    }

    [Fact]
    public async Task keeps_a_homes_load_and_export_apart()
    {
        await using var book = await TestBook.Start();
        var both =
            Intervals(Feb, 1, _ => 0.5m)
            + string.Join('\n', Intervals(Feb, 1, _ => 0.2m, "Surplus Generation").Split('\n')[1..]);

        await book.Import(
            Setup(FreeNights + """, {"type": "export", "price": 0.05}"""),
            Account(),
            both,
            Read("U1", Feb, "2026-02-03", 48)
        );

        Assert.Equal(
            ["time-of-use 30", "time-of-use 18", "export 19.2", "delivery 1"],
            await book.Rows("bill-lines", "kind", "quantity")
        );
    }

    [Fact]
    public async Task on_an_index_waits_for_prices_and_is_barred_for_a_home()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup("""{"type": "index", "adder": 0.01}"""));
        Assert.Contains("wholesale prices", (await book.TryImport(Account())).Files[0].Refusals.Single());
        await book.Import(
            Account("class=commercial", "loadZone=NORTH"),
            Intervals(Feb, 1, at => at.Hour),
            Read("U1", Feb, "2026-02-03", 1104)
        );
        Assert.Equal(["no-product"], await book.Rows("work-items", "code"));

        await book.Import(
            "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag\n"
                + string.Concat(
                    Enumerable
                        .Range(1, 24)
                        .Select(hour => $"02/02/2026,{hour:00}:00,LZ_NORTH,{(hour == 24 ? 1000 : 20)},N\n")
                )
        );

        // 92 kWh at $1, 1,012 kWh at 2 cents, and the adder on all.
        Assert.Equal(["index 123.28", "delivery 40.00"], await book.Rows("bill-lines", "kind", "amount"));
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task goes_by_corrected_figures_when_an_older_file_with_a_bad_row_comes_again(bool ofPrices)
    {
        static string Prices(int price) =>
            "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag\n"
            + string.Concat(Enumerable.Range(1, 24).Select(hour => $"02/02/2026,{hour:00}:00,LZ_NORTH,{price},N\n"));
        await using var book = await TestBook.Start();
        await book.Import(Setup("""{"type": "index", "adder": 0}"""), Account("class=commercial", "loadZone=NORTH"));
        var old = ofPrices
            ? $"{Prices(900)}02/03/2026,01:00,LZ_NORTH,unknown,N\n"
            : $"{Intervals(Feb, 1, _ => 9)}{Point},02/03/2026,00:00,00:15,unknown,Consumption\n";

        Assert.Equal(1, (await book.TryImport(old)).Refused);
        await book.Import(Prices(50), Intervals(Feb, 1, _ => 1));
        Assert.Equal(1, (await book.TryImport(old)).Refused);
        await book.Import(Read("U1", Feb, "2026-02-03", 96));

        Assert.Equal(["index 4.80", "delivery 40.00"], await book.Rows("bill-lines", "kind", "amount"));
    }

    [Theory]
    [InlineData("2025-03-19", "", "200.00 -111.57")]
    [InlineData("2025-03-18", "", "50.00 -261.61")] // in the last 14 days of the term
    [InlineData("2025-03-19", "B", "50.00 -261.57")] // someone else moved in
    public async Task that_is_final_applies_the_deposit_and_any_termination_fee(
        string start,
        string next,
        string totalAndDue
    )
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(product: """ "termMonths": 12, "earlyTerminationFee": 150 """),
            Account($"start={start}", "deposit=300", $"end={(next == "" ? "" : Mar)}")
        );
        if (next != "")
            await book.Import(Account($"account={next}", $"start={Mar}"));

        await book.Import(Read("U1", Feb, Mar, 100, final: true));

        Assert.Equal([totalAndDue], await book.Rows("bills", "total", "amountDue"));
        Assert.Equal($"C {Mar}", (await book.Rows("services", "status", "end"))[0]);
        Assert.Equal($"0.00 {totalAndDue.Split('-')[1]}", (await book.Rows("accounts", "deposit", "refundDue"))[0]);
        await book.Verify();
    }

    [Fact]
    public async Task carries_fees_but_never_the_retailers_own_charges()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(),
            Account(),
            Invoice("F1", "", "2026-02-10", "2026-02-10", 15, code: "SER024", type: "26", section: "ACCOUNT"),
            Invoice("L1", "", Feb, Mar, 7, code: "LPC001", type: "BD", section: "B2B"),
            Invoice("F2", "", Feb, Mar, 9, code: "SER001", type: "26", section: "B2B")
        );
        Assert.Empty(await book.Rows("bills"));

        await book.Import(Read("U1", Feb, Mar, 100, final: true));
        await book.Import(Invoice("F3", "", Mar, Mar, -4, code: "SER001", type: "26", section: "ACCOUNT"));
        await book.Import(
            Invoice(
                "C1",
                "",
                "2026-02-10",
                "2026-02-10",
                15,
                code: "SER024",
                type: "26",
                section: "ACCOUNT",
                cancels: "F1"
            )
        );

        Assert.Equal(["65.00", "-4.00", "-15.00"], await book.Rows("bills", "total"));
        await book.Verify();
    }

    [Fact]
    public async Task goes_once_by_mail_or_print_and_a_bad_address_falls_back_to_print()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(),
            Account("email=pat@example.com", "language=es"),
            Account("account=B", $"esiid={OtherPoint}", "email=not an address"),
            Read("U1", Feb, Mar, 100),
            Read("U2", Feb, Mar, 100, OtherPoint)
        );

        Assert.Equal(
            "1 e-mailed, 1 in the print batch",
            await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "deliver")
        );
        Assert.Null(await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "deliver"));

        Assert.Contains(
            "Su factura",
            await File.ReadAllTextAsync(Directory.GetFiles(Path.Combine(book.Place.Data, "mail")).Single())
        );
        Assert.Single(Directory.GetFiles(Path.Combine(book.Place.Data, "print"), "*.pdf", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task is_drawn_the_same_after_the_company_and_the_customer_change()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Read("U1", Feb, Mar, 100));
        var sent = BillPaper.Pdf(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0001")));

        await book.Import(
            """{"company": {"name": "Renamed Power"}}""",
            Account("name=Pat Married"),
            Usage("C1", Feb, Mar, 100, cancels: "U1")
        );

        Assert.Equal(sent, BillPaper.Pdf(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0001"))));
    }

    [Fact]
    public async Task is_dated_by_the_markets_clock_on_both_sides_of_midnight_in_utc()
    {
        var clock = new MovedClock { Now = Instant.FromUtc(2026, 1, 15, 23, 30) };
        await using var book = await TestBook.Start("2026-01-15", clock: clock);
        await book.Import(
            Setup(),
            Account(),
            Account("account=B", $"esiid={OtherPoint}"),
            Read("U1", "2025-12-15", "2026-01-14", 100)
        );

        clock.Now += Duration.FromHours(1);
        await book.Import(
            Read("U1", "2025-12-15", "2026-01-14", 100),
            Read("U2", "2025-12-15", "2026-01-14", 100, OtherPoint)
        );

        Assert.Equal(["A 2026-01-15", "B 2026-01-15"], await book.Rows("bills", "account", "date"));
    }

    [SkippableFact]
    public async Task is_in_a_journal_that_hledger_accepts_and_agrees_with()
    {
        var hledger = Needs.Program("hledger");
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(),
            Account("taxArea=city", "balance=-12.50", "deposit=75"),
            Account("account=B;  (2)", $"esiid={OtherPoint}"),
            Read("U1", Feb, Mar, 100),
            Read("U2", Feb, Mar, 333, OtherPoint)
        );
        var journal = book.Place.Write("book.journal", await book.Place.Rep("export", "journal"));

        var report = await book.Place.Run(
            hledger,
            "-f",
            journal,
            "balance",
            "assets:receivable",
            "--no-total",
            "--format",
            "%(total)"
        );

        Assert.Equal("", report.Errors);
        Assert.Equal(
            await book.Rows("accounts", "balance"),
            report
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line =>
                    decimal.Parse(line.Replace("$", ""), CultureInfo.InvariantCulture)
                        .ToString(CultureInfo.InvariantCulture)
                )
        );
    }

    private sealed class MovedClock : IClock
    {
        public Instant Now { get; set; }

        public Instant GetCurrentInstant() => Now;
    }
}
