using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Billing;
using Rep.Operations.Exports;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Storage;
using Rep.Storage.Billing;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Storage;

public class An_archived_month
{
    private static readonly LocalDate April = TestBook.Date("2026-04-01");

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task changes_no_export_report_or_bill(Engine engine)
    {
        await using var book = await TestBook.Start("2026-03-31", engine);
        var simulated = new SimulatedBook(new BookOptions(150, TestBook.Date("2026-03-31")) { Months = 2 });
        await book.ImportPaths(simulated.WriteAll(Path.Combine(book.Place.Folder, "files")));
        await book.SkipTo("2026-07-01");
        await book.Book.Get<Rebilling>().Run(Actor.Operator, new(new("A0000007-0001")), "A check.");
        var before = await AllThatIsRead(book);
        var lines = await book.Book.Database.First<long>($"SELECT count(*) FROM bill_lines WHERE date < {April}");

        Assert.Equal(lines, await Archive(book));

        Assert.InRange(lines, 2001, 4000); // More than one of Parquet's groups of rows.
        Assert.Equal(0, await book.Book.Database.First<long>($"SELECT count(*) FROM bill_lines WHERE date < {April}"));
        Assert.Equal(before, await AllThatIsRead(book));
        Assert.Equal(0, await Archive(book));
        await book.Verify();
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task still_has_its_bills_cancelled_line_by_line(Engine engine)
    {
        await using var book = await Archived(engine);

        await book.Book.Get<Rebilling>().Run(Actor.Operator, new(new("A-0001")), "A check.");

        Assert.Equal(["cancelled 140.00", "issued 140.00"], await book.Rows("bills", "status", "total"));
        Assert.Equal(["140.00"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }

    [Fact]
    public async Task whose_file_is_gone_is_named_and_never_taken_for_empty()
    {
        await using var book = await Archived(Engine.Sqlite);
        File.Delete(Path.Combine(book.Place.Data, "archive", "bill-lines", "2026-03.parquet"));

        var refusal = await Assert.ThrowsAsync<Refusal>(() => book.Text("bill-lines"));

        Assert.EndsWith("2026-03.parquet is not there. Copy it back.", refusal.Message);
        await Assert.ThrowsAsync<Refusal>(book.Verify);
    }

    [SkippableFact]
    public async Task is_a_partition_of_its_own_on_PostgreSQL()
    {
        await using var book = await Archived(Engine.Postgres);
        await book.Book.Get<Rebilling>().Run(Actor.Operator, new(new("A-0001")), "A check.");

        Assert.Equal(
            ["bill_lines_2026_07", "postings_2026_03", "postings_2026_07"],
            await book.Book.Database.Query<string>(
                $"SELECT tableoid::regclass::text FROM bill_lines UNION SELECT tableoid::regclass::text FROM postings ORDER BY 1"
            )
        );
    }

    private static async Task<TestBook> Archived(Engine engine)
    {
        var book = await TestBook.Start(engine: engine);
        await book.Import(
            Setup(more: """ "settings": {"lateFeeRate": 0} """),
            Account(),
            Read("U1", "2026-02-02", "2026-03-04", 1000)
        );
        await book.SkipTo("2026-07-01");
        Assert.True(await Archive(book) > 0);
        return book;
    }

    private static async Task<long> Archive(TestBook book) =>
        (await book.Book.Get<Archiving>().MoveBefore(Actor.Operator, April)).BillLines;

    private static async Task<List<string>> AllThatIsRead(TestBook book)
    {
        var texts = new List<string>();
        foreach (var name in Exporter.Names.Except(["audit", "bill-pdfs", "book"]))
        {
            try
            {
                texts.Add($"{name}\n{await book.Text(name)}");
            }
            catch (Refusal refusal) when (!refusal.Message.Contains("archived"))
            {
                texts.Add($"{name}: {refusal.Message}");
            }
        }

        var reports = book.Book.Get<Reports>();
        foreach (var report in reports.All())
        {
            var table = await reports.Run(Actor.Operator, report.Name, April.PlusMonths(-3), April.PlusMonths(4));
            texts.Add($"{report.Name}\n{string.Join('\n', table.Rows.Select(cells => string.Join(' ', cells)))}");
        }

        BillNumber[] bills = [new("A0000001-0001"), new("A0000150-0002")];
        texts.AddRange((await book.Book.Database.LinesOfBills(bills)).Select(line => line.ToString()));
        return texts;
    }
}
