using Rep.Tests.TakingOver;

namespace Rep.Tests.Billing;

/// <summary>Energy is 10 cents, and each invoice $40.</summary>
public class A_plan
{
    private const string Energy = """{"type": "energy", "price": 0.10}""";
    private const string Bank = $$"""{{Energy}}, {"type": "export", "price": 0.10, "offsets": "energy" """;

    [Theory]
    [InlineData("""{"type": "daily", "amount": 0.33}""", 28, "149.24")]
    [InlineData("""{"type": "usage-band", "amount": -30, "from": 1400, "prorated": true}""", 20, "120.00")]
    [InlineData("""{"type": "usage-band", "amount": -30, "from": 1400}""", 20, "140.00")]
    [InlineData("""{"type": "usage-band", "amount": -30, "from": 1000, "prorated": true}""", 31, "110.00")]
    [InlineData("""{"type": "monthly", "amount": 5, "when": "no-autopay"}""", 30, "145.00")]
    [InlineData("""{"type": "monthly", "amount": -5, "when": "autopay"}""", 30, "140.00")]
    [InlineData("""{"type": "monthly", "amount": -5, "when": "paperless"}""", 30, "135.00")]
    public async Task adds_a_component_to_1000_kWh(string component, int days, string total)
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Wires.Setup($"{Energy}, {component}"),
            Wires.Account("email=pat@example.com"),
            Wires.Read("U1", "2026-02-01", TestBook.Date("2026-02-01").PlusDays(days).Iso(), 1000)
        );

        Assert.Equal([total], await book.Rows("bills", "total"));
    }

    // Sunday 1 February uses 9.6 kWh, and each day 9.6 more, to 96 on Tuesday the 10th: 528 in all.
    [Theory]
    [InlineData("""{"type": "free-days", "count": 2, "share": 0.1}""", "74.56")]
    [InlineData("""{"type": "free-days", "count": 1, "per": "week", "share": 0.1}""", "76.48")]
    [InlineData("""{"type": "free-days", "count": 4, "per": "week", "share": 0.1}""", "45.76")]
    public async Task gives_the_highest_days_free(string component, string total)
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Wires.Setup($"{Energy}, {component}"),
            Wires.Account(),
            Wires.Lse("2026-02-01", 10, at => at.Day / 10m, "2026-02-12"),
            Wires.Read("U1", "2026-02-01", "2026-02-11", 528)
        );

        Assert.Equal([total], await book.Rows("bills", "total"));
    }

    // 96 kWh a day, from Friday 22 May to Memorial Day and the Tuesday after.
    [Theory]
    [InlineData("""{"price": 0, "days": ["holiday"], "share": 0.1}""", "", "78.40")]
    [InlineData(
        """{"price": 0, "days": ["holiday"], "share": 0.1}""",
        "\"holidays\": [\"2026-05-22\", \"2026-05-23\"]",
        "68.80"
    )]
    [InlineData("""{"price": 0, "days": ["monday", "tuesday"], "exceptHolidays": true, "share": 0.1}""", "", "78.40")]
    public async Task knows_its_holidays(string window, string product, string total)
    {
        await using var book = await TestBook.Start("2026-05-28");
        await book.Import(
            Wires.Setup($$"""{"type": "time-of-use", "price": 0.10, "windows": [{{window}}]}""", product),
            Wires.Account(),
            Wires.Lse("2026-05-22", 5, _ => 1, "2026-05-28"),
            Wires.Read("U1", "2026-05-22", "2026-05-27", 480)
        );

        Assert.Equal([total], await book.Rows("bills", "total"));
    }

    [Theory, InlineData(300, "116.00"), InlineData(5000, "60.00")]
    public async Task prices_a_cars_kWh_apart_and_never_more_than_the_meters(int kwh, string total)
    {
        await using var book = await TestBook.Start();
        await book.Import(Wires.Setup($$"""{{Energy}}, {"type": "device", "price": 0.02}"""), Wires.Account());
        await book.Import($"esiid,start,end,kwh\n{Wires.Point},2026-02-02,2026-03-04,{kwh}\n");
        await book.Import(Wires.Read("U1", "2026-02-02", "2026-03-04", 1000));

        Assert.Equal([total], await book.Rows("bills", "total"));
    }

    [Fact]
    public async Task gives_its_credit_once_though_that_bill_is_cancelled_and_made_again()
    {
        await using var book = await TestBook.Start("2026-04-06");
        await book.Import(
            Wires.Setup($$"""{{Energy}}, {"type": "credit", "amount": 50, "onBill": 2}"""),
            Wires.Account("start=2026-01-02")
        );
        await book.Import(Wires.Read("U1", "2026-01-02", "2026-02-02", 1000));
        await book.Import(Wires.Read("U2", "2026-02-02", "2026-03-04", 1000));
        await book.Import(Wires.Read("U3", "2026-03-04", "2026-04-03", 1000));
        await book.Import(
            Wires.Usage("U2C", "2026-02-02", "2026-03-04", 1000, cancels: "U2"),
            Wires.Invoice("IU2C", "U2", "2026-02-02", "2026-03-04", cancels: "IU2")
        );
        await book.Import(Wires.Read("U2R", "2026-02-02", "2026-03-04", 1100));

        Assert.Equal(
            ["issued 140.00", "cancelled 90.00", "issued 140.00", "issued 100.00"],
            await book.Rows("bills", "status", "total")
        );
    }

    [Fact]
    public async Task charges_an_add_on_for_the_days_that_it_was_held()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Wires.Setup(),
            Wires.Account(),
            """{"products": [{"code": "GREEN", "name": "Green", "addOn": true, "components": [{"type": "energy", "price": 0.01}]}]}"""
        );
        await book.Import("account,product,from\nA,GREEN,2026-02-17\n");
        await book.Import(Wires.Read("U1", "2026-02-02", "2026-03-04", 1000));

        Assert.Equal(["145.00"], await book.Rows("bills", "total"));
    }

    // January earns $50 more than its energy, February uses $20 of that, and March is the last bill.
    [Theory]
    [InlineData("", "30.00", "40.00")]
    [InlineData(", \"bankLimit\": 25", "5.00", "45.00")]
    [InlineData(", \"bankExpiresMonths\": 1", "20.00", "40.00")]
    [InlineData(", \"bankPaidOut\": true", "30.00", "20.00")]
    public async Task banks_what_its_export_earns_beyond_the_energy(string terms, string left, string lastBill)
    {
        await using var book = await TestBook.Start("2026-04-06");
        await book.Import(Wires.Setup($"{Bank}{terms}}}"), Wires.Account("start=2026-01-02"));
        await book.Import(Solar("U1", "2026-01-02", "2026-02-02", 300, 800));
        await book.Import(Solar("U2", "2026-02-02", "2026-03-04", 400, 200));
        Assert.Equal([left], await book.Rows("export-banks", "balance"));

        await book.Import(Solar("U3", "2026-03-04", "2026-04-03", 400, 300, final: true));

        Assert.Equal(["40.00", "40.00", lastBill], await book.Rows("bills", "total"));
        Assert.Equal(["0.00"], await book.Rows("export-banks", "balance"));
        await book.Verify();
    }

    [Fact]
    public async Task takes_its_bank_and_add_ons_along_when_the_book_moves()
    {
        await using var old = await TestBook.Start();
        await old.Import(
            Wires.Setup($"{Bank}, \"bankExpiresMonths\": 12}}"),
            Wires.Account("start=2026-01-02"),
            """{"products": [{"code": "CARE", "name": "Care", "addOn": true, "components": [{"type": "monthly", "amount": 7}]}]}"""
        );
        await old.Import(
            "account,product,from\nA,CARE,2026-02-02\n",
            Solar("U1", "2026-01-02", "2026-02-02", 300, 800)
        );

        await using var book = await old.Moved();
        await book.Import(Solar("U2", "2026-02-02", "2026-03-04", 400, 200));
        await book.Import($"account,solarBank\nA,999\n");

        Assert.Equal(["47.00"], await book.Rows("bills", "total"));
        Assert.Equal(["30.00"], await book.Rows("export-banks", "balance"));
        await book.Verify();
    }

    private static string Solar(
        string reference,
        string start,
        string end,
        int kwh,
        int exported,
        bool final = false
    ) =>
        Wires.Usage(
            reference,
            start,
            end,
            kwh,
            final: final,
            loops: Meter("A", start, end, kwh) + Meter("I", start, end, exported)
        ) + Wires.Invoice($"I{reference}", reference, start, end);

    private static string Meter(string role, string start, string end, int kwh) =>
        $"PTD*PL***MG*M1~DTM*150*{start}~DTM*151*{end}~REF*JH*{role}~REF*MT*KHMON~QTY*QD*{kwh}~MEA*AA*PRQ*{kwh}*KH*0*{kwh}*51~".Replace(
            "-",
            ""
        );
}
