using Rep.Domain.Customers;
using Rep.Operations.Access;
using Rep.Operations.Collections;
using Rep.Tests.Billing;

namespace Rep.Tests.Customers;

public class A_contract
{
    private const string Rolls = "\"monthToMonthProduct\": \"FLEX\"";

    [SkippableFact]
    public async Task gets_three_notices_over_its_last_third_and_rolls_to_month_to_month()
    {
        var pdftotext = Needs.Program("pdftotext");
        await using var book = await Holding("2025-07-01", "2026-02-27");

        // The last third of 365 days is 121, so the notices are 121, 75 and 30 days before the end.
        await book.SkipTo(
            "2026-03-01",
            "2026-03-02",
            "2026-04-16",
            "2026-04-17",
            "2026-05-31",
            "2026-06-01",
            "2026-06-30"
        );
        Assert.Equal(["2026-03-02", "2026-04-17", "2026-06-01"], await Notices(book));
        Assert.Equal(["PLAN"], await book.Rows("services", "product"));

        await book.SkipTo("2026-07-01", "2026-07-20");
        await book.Import(Wires.Read("U1", "2026-06-16", "2026-07-16", 1000));
        Assert.Equal(
            ["energy 50.00", "energy 60.50"],
            (await book.Rows("bill-lines", "kind", "amount")).Where(line =>
                line.StartsWith("energy", StringComparison.Ordinal)
            )
        );

        var last = Path.Combine(book.Place.Folder, "last.pdf");
        await File.WriteAllBytesAsync(
            last,
            await book
                .Book.Get<LetterPaper>()
                .Pdf(
                    Actor.Operator,
                    await book.Book.Database.First<string>($"SELECT id FROM letters WHERE date = '2026-06-01'")
                )
        );
        Assert.Matches(
            @"(?s)ends on July 1, 2026.*Flexible plan.*Electricity Facts Label.*17\.5¢",
            (await book.Place.Run(pdftotext, last, "-")).Output
        );
    }

    [Fact]
    public async Task keeps_its_price_until_notices_that_were_missed_have_gone()
    {
        await using var book = await Holding("2025-01-01", "2026-03-06");

        await book.SkipTo("2026-03-07", "2026-03-11", "2026-03-12", "2026-03-17", "2026-04-15");
        Assert.Equal(["2026-03-07", "2026-03-12", "2026-03-17"], await Notices(book));
        Assert.Equal(["PLAN"], await book.Rows("services", "product"));

        await book.SkipTo("2026-04-16");
        Assert.Equal(["FLEX"], await book.Rows("services", "product"));
    }

    [Fact]
    public async Task that_is_renewed_gets_no_more_notices_and_does_not_roll()
    {
        await using var book = await Holding("2025-07-01", "2026-03-01");
        await book.SkipTo("2026-03-02");

        await book.Ask("A", new ChoosePlan(EsiId.Parse(Wires.Point), "PLAN"));
        await book.SkipTo("2026-04-17", "2026-06-01", "2026-07-01", "2026-08-01");

        Assert.Equal(["2026-03-02"], await Notices(book));
        Assert.Equal(["PLAN"], await book.Rows("services", "product"));
    }

    private static async Task<TestBook> Holding(string start, string today)
    {
        var book = await TestBook.Start(today);
        await book.Import(Storefront.Setup(Rolls), Wires.Account($"start={start}"));
        return book;
    }

    private static async Task<IEnumerable<string>> Notices(TestBook book) =>
        (await book.Rows("letters", "date", "kind"))
            .Where(letter => letter.EndsWith("contract-expiry", StringComparison.Ordinal))
            .Select(letter => letter[..10]);
}
