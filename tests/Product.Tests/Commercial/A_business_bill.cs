using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Tests.Billing;

namespace Rep.Tests.Commercial;

public class A_business_bill
{
    private static readonly string Marked = Wires.Setup(product: "\"termMonths\": 12, \"markToMarket\": true");

    [Theory]
    [InlineData(150_500, "Usage Above Bandwidth 25500 765.00")]
    [InlineData(70_000, "Usage Below Bandwidth 5000 -150.00")]
    [InlineData(124_950, null)]
    public async Task reprices_what_its_contract_year_used_outside_the_band(int kwh, string line)
    {
        await using var book = await TestBook.Start("2026-01-20");
        await book.Import(
            Wires.Setup(product: "\"termMonths\": 24"),
            Trade.Account(1, "start=2025-01-01"),
            Trade.Contracts("start,price,expectedKwh,bandwidth", "2025-01-01,0.06,100000,0.25")
        );
        await book.Import("""{"settings": {"backBillingDays": 500}}""");

        // The last period has 15 of its 30 days in the year.
        var dates = Enumerable
            .Range(0, 15)
            .Select(read => TestBook.Date("2025-01-01").PlusDays(25 * read).Iso())
            .ToList();
        await book.Import([.. dates.Zip(dates.Skip(1), (start, end) => Trade.Read(1, start, end, (kwh - 3500) / 14))]);
        await book.Import(Trade.Read(1, dates[^1], "2026-01-16", 7000));
        Assert.Equal(line is null ? [] : ["no-product"], await book.Rows("work-items", "code"));

        await book.Import(Trade.Spot("2025-01-01", "2025-12-31", 90));

        Assert.Equal(
            line is null ? [] : [line],
            (await book.Rows("bill-lines", "label", "quantity", "amount")).Where(each => each.Contains("Bandwidth"))
        );
        await book.Verify();
    }

    [Theory]
    [InlineData(70, "approve-termination", "Early Termination Charge 1002.00")]
    [InlineData(70, "waive-termination", null)]
    [InlineData(120, null, null)]
    public async Task charges_mark_to_market_only_above_zero_and_once_it_is_approved(
        int forward,
        string remedy,
        string line
    )
    {
        await using var book = await TestBook.Start("2026-02-03");
        await book.Import(Marked, Trade.Account(1), Trade.Contracts("start,expectedKwh", "2026-01-01,36500"));
        await book.Import(Trade.Read(1, "2026-01-01", "2026-02-01", 3000, final: true));
        Assert.Equal(["no-curve"], await book.Rows("work-items", "code"));

        // It goes by the curve of the day that the service ended: 334 days of 100 kWh, at 3 cents.
        await book.Import(Trade.Curve("2026-01-30", ("7x24", forward)), Trade.Curve("2026-02-03", ("7x24", 20)));
        Assert.Equal(remedy is null ? 1 : 0, (await book.Rows("bills", "number")).Length);
        if (remedy is not null)
            await book.Solve("termination-charge", remedy, "Agreed");
        await book.Book.Get<Rebilling>().Run(Actor.Operator, new(new("A-0001")), "It is not asked about again.");

        Assert.Equal(
            line is null ? [] : [$"A-0002 {line}"],
            (await book.Rows("bill-lines", "bill", "label", "amount")).Where(each =>
                each.StartsWith("A-0002 Early", StringComparison.Ordinal)
            )
        );
        Assert.Equal(["cancelled", "issued"], await book.Rows("bills", "status"));
        await book.Verify();
    }

    [Fact]
    public async Task waits_for_the_costs_that_it_passes_through()
    {
        await using var book = await TestBook.Start("2026-02-03");
        const string Components =
            """{"type": "energy", "price": 0.05}, {"type": "pass-through", "cost": "losses"}, {"type": "pass-through", "cost": "uplift"}""";
        await book.Import(
            Wires.Setup(Components),
            Trade.Account(1),
            Trade.Losses,
            Trade.Spot("2026-01-01", "2026-01-10", 20),
            Trade.Spot("2026-01-11", "2026-01-30", 50)
        );
        await book.Import(Trade.Read(1, "2026-01-01", "2026-01-31", 10_000));
        Assert.Empty(await book.Rows("bills", "number"));

        await book.SkipTo("2026-02-04");

        // A quarter more than 10 MWh is lost, at a mean of $40. ERCOT's fee is on all 12.5.
        Assert.Equal(
            ["Line Losses 100.00", "ERCOT Fees and Uplift 7.63"],
            (await book.Rows("bill-lines", "label", "amount"))[1..3]
        );
        Assert.Contains(
            "forbids",
            (await book.TryImport(Wires.Account("account=B", "class=small-commercial", $"esiid={Trade.Point(2)}")))
                .Files.Single()
                .Refusals.Single()
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_offered_for_rebilling_when_a_certificate_comes_late(Engine engine)
    {
        await using var book = await TestBook.Start("2026-03-03", engine);
        await book.Import(
            Wires.Setup(),
            Trade.Account(1, "taxArea=city", "oneBill=no"),
            Trade.Read(1, "2026-01-01", "2026-02-01", 600),
            Trade.Read(1, "2026-02-01", "2026-03-01", 600)
        );

        await book.Import($"esiid,taxes,from,to\n{Trade.Point(1)},sales,2026-01-15,2026-04-15\n");
        Assert.Equal(["certificate-late 8.25"], await book.Rows("work-items", "code", "amount"));
        await book.Solve("certificate-late", "rebill");
        Assert.Equal(["issued 8.25", "cancelled 8.25", "issued 0.00"], await book.Rows("bills", "status", "taxes"));

        await book.SkipTo("2026-03-16");
        Assert.Equal(["certificate-ending"], await book.Rows("work-items", "code"));
        await book.Import($"esiid,taxes,from\n{Trade.Point(1)},SALES,2026-04-16\n");
        Assert.Empty(await book.Rows("work-items", "code"));
        Assert.Contains(
            "wholly exempt or not",
            (await book.TryImport($"esiid,taxes,from,percent\n{Trade.Point(1)},SALES,2027-01-01,60\n"))
                .Files.Single()
                .Refusals.Single()
        );
        await book.Verify();
    }

    [Fact]
    public async Task has_net_terms_that_a_small_business_cannot_have_shortened()
    {
        await using var book = await TestBook.Start("2026-02-03");
        var report = await book.TryImport(
            Wires.Setup(),
            Trade.Account(1, "dueDays=10"),
            Trade.Account(2, "account=B", "class=small-commercial", "dueDays=10"),
            Trade.Read(1, "2026-01-01", "2026-02-01", 600)
        );

        Assert.Contains("at least 16 days", report.Files.SelectMany(file => file.Refusals).Single());
        Assert.Equal(["2026-02-13"], await book.Rows("bills", "due"));
    }

    [SkippableFact]
    public async Task for_forty_meters_has_a_table_of_them_on_few_pages_and_a_spreadsheet()
    {
        await using var book = await TestBook.Start("2026-02-03");
        var points = Enumerable.Range(1, 40).ToList();
        await book.Import([
            Wires.Setup(),
            .. points.Select(point => Trade.Account(point, "taxArea=city")),
            .. points.Select(point => Trade.Read(point, "2026-01-01", "2026-02-01", 100 * point)),
        ]);
        var bill = await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0001"));

        var text = await Trade.TextOf(book, BillPaper.Pdf(bill));
        var sheet = Table
            .Open(InputFile.Of("bill.xlsx", BillSheet.Of(bill)), new TableKind("lines", ["esiid", "amount"]))
            .Rows()
            .ToList();

        Assert.Contains($"{Trade.Point(6)} 6 Elm St, 75201 Jan 1, 2026–Feb 1, 2026 600 $100.00 $8.25", text);
        Assert.Contains($"Total 82,000 {bill.Row.Charges} {bill.Row.Taxes}", text);
        Assert.Matches("Page 1 of [1-9] ", text);
        Assert.Equal(
            (40, bill.Row.Total.Dollars),
            (sheet.DistinctBy(row => row.EsiId("esiid")).Count(), sheet.Sum(row => row.Money("amount")))
        );
    }
}
