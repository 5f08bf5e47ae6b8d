using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Usage;
using Rep.Tests.Billing;
using static Rep.Tests.NewYork.Utility;

namespace Rep.Tests.NewYork;

public class Monthly_usage
{
    [Fact]
    public async Task is_billed_read_or_estimated_zero_or_by_registers_and_as_our_share()
    {
        await using var book = await Open(Accounts(Feb, "1", "2", "3", "4", "5", "6"));

        await book.Import(
            Usage(1, "U1", Feb, Mar, 640),
            Usage(2, "U2", Loop(Feb, Mar, "MEA*EN*PRQ*500*KH~")),
            Usage(3, "U3", Feb, Mar, 0),
            Usage(
                4,
                "U4",
                Loop(
                    Feb,
                    Mar,
                    "MEA*AN*PRQ*100*KH***41~MEA*AN*PRQ*200*KH***42~MEA*AN*PRQ*300*KH***51~MEA*AN*PRQ*12*K1***51~"
                )
            ),
            Usage(5, "U5", Loop(Feb, Mar, "MEA*AN*PRQ*70*KH***57~MEA*AN*PRQ*30*KH***45~MEA*AN*PRQ*130*KH***58~")),
            Usage(
                6,
                "U6",
                Loop(Feb, Mar, "MEA*AN*PRQ*400*KH~") + Loop(Feb, Mar, "MEA*AN*PRQ*1000*KH~", "BQ", refs: "REF*MG*M1~")
            )
        );

        Assert.Equal(
            [
                "A1 issued 64.00",
                "A2 issued 50.00",
                "A3 issued 0.00",
                "A4 issued 30.00",
                "A5 issued 20.00",
                "A6 issued 40.00",
            ],
            await book.Bills()
        );
        Assert.True((await Printed(book, "A2-0001")).Periods[0].Estimated);
        Assert.Empty(await book.Items());
        Assert.Equal(6, book.Sent("997").Length);
        await book.Verify();
    }

    [Fact]
    public async Task that_never_comes_is_listed_and_not_invented()
    {
        await using var book = await Open(Accounts(Feb, "1", "2"), today: "2026-03-14");
        await book.Import(Usage(1, "U1", Feb, Mar, 640));
        await book.Advance("2026-03-15");
        Assert.Empty(await book.Items());

        await book.Advance("2026-03-16");
        Assert.Equal(["usage-missing A2"], await book.Items());
        Assert.Equal(["A1 issued 64.00"], await book.Bills());

        await book.Import(Usage(2, "U2", Feb, Mar, 100));
        Assert.Empty(await book.Items());
    }

    [Fact]
    public async Task off_cycle_is_billed_like_any_other()
    {
        await using var book = await Open(Accounts(Jan, "1 dual electric BASE"));

        await book.Import(Usage(1, "U1", Jan, "2026-01-11", 100), Usage(1, "U2", "2026-01-11", Mar, 1000));

        Assert.Equal(["A1 issued 11.00", "A1 issued 108.67"], await book.Bills());
    }

    [Fact]
    public async Task that_is_final_ends_the_service_before_or_after_its_drop()
    {
        await using var book = await Open(Accounts(Feb, "1", "2"));
        const string Drop = "REF*1P*CHA~DTM*151*20260304~";

        await book.Import(Request(1, "7*024", Drop), Usage(2, "U2", Feb, Mar, 200, tail: "***F"));
        Assert.Equal(["A1 PM", "A2 C"], await book.Rows("services", "account", "status"));
        await book.Import(Usage(1, "U1", Feb, Mar, 100, tail: "***F"), Request(2, "7*024", Drop));

        Assert.Equal([$"A1 C {Mar}", $"A2 C {Mar}"], await book.Rows("services", "account", "status", "end"));
        Assert.True((await Printed(book, "A1-0001")).Final && (await Printed(book, "A2-0001")).Final);
        Assert.Equal(["dropped A1", "dropped A2"], await book.Items());
        Assert.Equal(2, book.Sent("814").Count(answer => answer.Contains("ASI*WQ*024")));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task off_the_utilitys_system_is_entered_checked_and_never_answered(Engine engine)
    {
        await using var book = await Open(Accounts(Feb, "1", "2 dual gas", "3", "4"), engine: engine);
        const string Sheet =
            $"Utility Account;Start;End;Quantity;Unit;Therm Factor\n1;{Feb};{Mar};640;kWh;\n002;{Feb};{Mar};84;CCF;1.025\n003;{Feb};{Mar};-5;;\n004;{Feb};{Mar};9;therms;\n009;{Feb};{Mar};1;;\n";

        var report = await book.TryImport(Sheet);
        await book.TryImport(Sheet.Replace(';', ','));
        await book
            .Book.Get<UsageEntry>()
            .Enter(
                Actor.Operator,
                new Dictionary<string, string>
                {
                    ["esiid"] = "004",
                    ["start"] = Feb,
                    ["end"] = Mar,
                    ["quantity"] = "10",
                }
            );

        Assert.Equal(2, report.Refused);
        Assert.Equal(["A1 issued 64.00", "A2 issued 61.99", "A4 issued 1.00"], await book.Bills());
        Assert.Equal(["negative-usage A3"], await book.Items());
        Assert.Empty(await book.Rows("outbound", "kind"));
        Assert.Contains("640 kWh", $"{await book.Book.Get<Explanations>().Of(Actor.Operator, new("A1-0001"))}");
        Assert.Equal(4, (await book.Rows("entered-usage", "enteredBy")).Length);
        await book.Verify();
    }

    [Fact]
    public async Task in_bulk_is_spread_over_its_days_and_marked_as_an_adjustment()
    {
        await using var book = await Open(
            Accounts(Jan, "1 dual electric BASE monroe", "2"),
            more: $$""" "partners": [{"duns": "{{Duns}}", "bulkMarker": "REF*ZZ*BULK"}] """
        );
        await book.Import(Usage(1, "U1", Jan, Feb, 700), Usage(1, "U2", Feb, Mar, 900), Usage(2, "U3", Jan, Mar, 900));
        await book.Ask(
            "A1",
            new Domain.Customers.ChangePrice(EsiId.Parse("001"), new(TestBook.Date(Feb), null, 0.20m, null))
        );

        await book.Import(Usage(1, "B1", Jan, Mar, -580, refs: "REF*ZZ*BULK~"), Usage(2, "B2", Jan, Mar, 50));
        Assert.Equal(["period-overlap A2"], await book.Items());
        await book.Solve("period-overlap", "bulk-adjustment");

        // 290 kWh at $0.10 and 290 at $0.20, with their tax and no base charge.
        Assert.Equal(
            ["A1 issued 81.00", "A1 issued 102.60", "A1 issued -93.96", "A2 issued 90.00", "A2 issued 5.00"],
            await book.Bills()
        );
        var period = Assert.Single((await Printed(book, "A1-0003")).Periods);
        Assert.True(period.Adjustment);
        Assert.StartsWith("Usage Adjustment", period.Lines[0].Label);
        await book.Verify();
    }

    [Fact]
    public async Task read_between_cycles_is_noted_never_billed_and_not_missed()
    {
        await using var book = await Open(Accounts(Feb, "1"));

        await book.Import(
            "esiid,kind,start,end,quantity,endRead,note\n001,read,,2026-02-17,,4410,The customer phoned\n"
        );
        Assert.Empty(await book.Bills());
        await book.Import(Usage(1, "U1", Feb, Mar, 640));

        Assert.Equal(["read 4410"], await book.Rows("entered-usage", "kind", "endRead"));
        Assert.Equal(["A1 issued 64.00"], await book.Bills());
        Assert.Empty(await book.Items());
    }

    [Fact]
    public async Task is_cancelled_by_its_dates_and_recalculated_even_after_the_customer_has_left()
    {
        await using var book = await Open(Accounts(Jan, "1", "2", "3"));
        await book.Import(
            Usage(1, "U1", Jan, Feb, 700),
            Usage(1, "U2", Feb, Mar, 900),
            Usage(2, "U3", Jan, Mar, 1000, tail: "***F"),
            Usage(3, "U4", Jan, Mar, 300)
        );

        await book.Import(
            Usage(1, "U5", Jan, Mar, 1600),
            Usage(1, "C1", Jan, Feb, 700, "01"),
            Usage(1, "C2", Feb, Mar, 900, "01", "*****UNKNOWN")
        );
        await book.Import(
            Usage(2, "C3", Jan, Mar, 1000, "01", "***F"),
            Usage(2, "U6", Jan, Feb, 400),
            Usage(2, "U7", Feb, Mar, 500, tail: "***F")
        );
        await book.Import($"esiid,kind,start,end,quantity\n003,cancel,{Jan},{Mar},\n003,usage,{Jan},{Mar},300\n");

        Assert.Equal(
            [
                "A1 cancelled 70.00",
                "A1 cancelled 90.00",
                "A1 issued 160.00",
                "A2 cancelled 100.00",
                "A2 issued 40.00",
                "A2 issued 50.00",
                "A3 cancelled 30.00",
                "A3 issued 30.00",
            ],
            await book.Bills()
        );
        Assert.Equal(["160.00", "90.00", "30.00"], await book.Rows("accounts", "balance"));
        Assert.Equal(["E", "C", "E"], await book.Rows("services", "status"));
        Assert.Empty(await book.Items());
        await book.Verify();
    }

    [Fact]
    public async Task over_a_meter_change_is_split_and_billed_once()
    {
        await using var book = await Open(Accounts(Feb, "1", "2"));
        const string Meters =
            "PTD*BQ***OZ*EL~REF*MG*OLD~QTY*FL*1~MEA*AA*PRQ*250*KH*1000*1250~DTM*150*20260203~DTM*514*20260215~"
            + "PTD*BQ***OZ*EL~REF*MG*NEW~QTY*FL*1~MEA*AA*PRQ*390*KH*0*390~DTM*514*20260215~DTM*151*20260304~";

        await book.Import(Usage(1, "U1", Meters), Usage(2, "U2", Loop(Feb, Mar, "MEA*AN*PRQ*640*KH~") + Meters));

        Assert.Equal(["A1 issued 64.00", "A2 issued 64.00"], await book.Bills());
        Assert.Equal(
            [$"OLD {Feb} 2026-02-15 250", $"NEW 2026-02-15 {Mar} 390"],
            (await book.Rows("meter-reads", "meter", "start", "end", "quantity"))[..2]
        );
    }

    [Fact]
    public async Task on_crossed_meters_is_rebilled_on_ours_and_the_two_can_be_linked()
    {
        await using var book = await Open(Accounts(Feb, "1", "2", "3"));
        await book.Import(Usage(1, "U1", Feb, Mar, 900), Usage(2, "U2", Feb, Mar, 100));

        await book.Import(
            Usage(1, "C1", Feb, Mar, 900, "01"),
            Usage(2, "C2", Feb, Mar, 100, "01"),
            Usage(1, "U3", Feb, Mar, 100),
            Usage(2, "U4", Feb, Mar, 900)
        );
        await book.Book.Get<CrossedMeters>().Link(Actor.Operator, "001", "002", "Flats 1 and 2");
        await book.Book.Get<CrossedMeters>().Link(Actor.Operator, "003", "777", null);

        Assert.Equal(["10.00", "90.00", "0.00"], await book.Rows("accounts", "balance"));
        Assert.Equal(["001 002", "002 001", "003 777"], await book.Rows("crossed-meters", "esiid", "other"));
    }

    [Fact]
    public async Task in_an_interim_notice_is_no_zero_and_is_charged_only_where_the_product_says()
    {
        await using var book = await Open(Accounts(Jan, "1 bill-ready", "2 bill-ready electric BASE", "3"));
        const string Notice = "PTD*BK***OZ*EL~";

        await book.Import(Usage(1, "N1", Notice), Usage(2, "N2", Notice), Usage(3, "N3", Notice));
        Assert.Empty(await book.Bills());
        Assert.Equal(["unexpected-interim-notice A3", "usage-missing A3"], await book.Items());
        Assert.Matches(@"\*N2\*.*TDS\*4000", Assert.Single(book.Sent("810")));

        await book.Import(Usage(2, "U2", Jan, Mar, 1000));
        Assert.Equal(["A2 issued 109.67"], await book.Bills());
        Assert.Matches(@"\*U2\*.*\*-4000\*.*TDS\*6967", book.Sent("810")[1]);
        await book.Verify();
    }

    [Fact]
    public async Task for_a_single_retailer_keeps_each_meters_reads_and_factors()
    {
        await using var book = await Open(Accounts(Feb, "1 single-retailer gas"));
        var loops =
            Loop(
                Feb,
                Mar,
                "MEA*AE*PRQ*84*HH*9990*32~MEA**MU*2~MEA**CF*1.025~MEA**CO*1~MEA**DD*0.16~AMT*BC*3.10~",
                "PM",
                "GAS",
                "REF*MG*G1~REF*IX*4.0~REF*NH*SC1~REF*LU*SP7~"
            ) + Loop(Feb, Mar, "MEA*AN*PRQ*10*TD~", "BC", "GAS");

        await book.Import(Usage(1, "U1", loops));
        Assert.Empty(await book.Bills());
        await book.Import(Invoice(1, "I1", "U1", Feb, Mar, 30, commodity: "GAS"));

        Assert.Equal(["A1 issued 99.19"], await book.Bills());
        Assert.Equal(
            [
                "G1 9990 32 actual to estimated 2 4 1.025 1 MEA DD: 0.16; AMT BC: 3.10; rate class: SC1; service point id: SP7",
            ],
            await book.Rows(
                "meter-reads",
                "meter",
                "startRead",
                "endRead",
                "basis",
                "multiplier",
                "dials",
                "thermFactor",
                "lossFactor",
                "details"
            )
        );
        var period = (await Printed(book, "A1-0001")).Periods[0];
        Assert.Equal(
            (96.1m, "therms", "CCF", 32m),
            (period.Quantity, period.Unit, period.MeterUnit, period.Meters[0].CurrentRead.Value)
        );
        await book.Verify();
    }

    [Fact]
    public async Task is_rejected_for_three_causes_and_otherwise_doubted()
    {
        await using var book = await Open(Accounts(Feb, "1", "2 dual gas", "3", "4", "5", "6 dual gas"));
        string[] files =
        [
            Usage(9, "NOT-OURS", Feb, Mar, 1),
            Usage(1, "NO-GAS", Loop(Feb, Mar, "MEA*AN*PRQ*84*TD~", commodity: "GAS")),
            Usage(3, "SYNTAX", Loop(Feb, Mar, "MEA*AN*PRQ*6X0*KH~")),
            Usage(2, "NO-FACTOR", Loop(Feb, Mar, "MEA*AN*PRQ*84*HH~", commodity: "GAS")),
            Usage(4, "NEGATIVE", Feb, Mar, -9),
            Usage(5, "THERMS", Loop(Feb, Mar, "MEA*AN*PRQ*84*TD~")),
            Usage(6, "ALREADY-THERMS", Loop(Feb, Mar, "MEA*AN*PRQ*100*TD~MEA**CF*1.025~", commodity: "GAS")),
            Wires.Read("TEXAS", Feb, Mar, 500, point: "001"),
        ];

        await book.TryImport(files);
        await book.TryImport(files);

        Assert.Equal(["A6 issued 72.00"], await book.Bills());
        Assert.Equal(["A76", "A91", "A13"], book.Sent("824").Select(advice => advice.Split("TED*848*")[1][..3]));
        Assert.Equal(
            [
                "negative-usage",
                "not-applied",
                "not-applied",
                "not-applied",
                "not-applied",
                "unreadable-transaction",
                "unusable-usage",
                "unusable-usage",
            ],
            (await book.Items()).Select(item => item.Split(' ')[0])
        );
        await book.Verify();
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task finds_its_point_where_one_number_has_two_commodities_or_two_utilities(Engine engine)
    {
        var accounts =
            Accounts(Feb, "1", "1 dual gas")
            + Accounts(Feb, "1").Split('\n')[1].Replace("A1", "B1").Replace(Duns, "333333333");
        await using var book = await Open(accounts, engine: engine);
        await book.Import(accounts + "\n");

        await book.Import(
            Usage(1, "U1", Feb, Mar, 640),
            Usage(1, "U2", Loop(Feb, Mar, "MEA*AN*PRQ*100*TD~", commodity: "GAS")),
            Usage(1, "U1", Feb, Mar, 10).Replace(Duns, "333333333")
        );

        Assert.Equal(["001 A1", "001-EL B1", "001-GAS A1"], await book.Rows("services", "esiid", "account"));
        Assert.Equal(["136.00", "1.00"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }

    private static async Task<Formats.Billing.PrintedBill> Printed(TestBook book, string number)
    {
        var bill = await book.Book.Get<IssuedBills>().Load(Actor.Operator, new(number));
        Assert.NotEmpty(BillPaper.Pdf(bill));
        return BillPaper.Of(bill);
    }
}
