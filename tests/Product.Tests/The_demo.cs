using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.Playwright;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Accounting;
using Rep.Operations.Customers;
using Rep.Operations.Exports;
using Rep.Operations.Filings;
using Rep.Operations.Work;
using Rep.Portal.Frame;
using Rep.Portal.Lists;
using Rep.Silo;

namespace Rep.Tests;

public class The_demo
{
    [SkippableFact]
    public async Task makes_a_sound_book_once_whose_lists_reports_and_search_work()
    {
        var place = new Scratch(TestPortal.Engine);
        var made = await place.Rep("demo", "--accounts", "12", "--no-serve");
        var again = await place.Rep("demo", "--no-serve");
        Assert.Equal(made.Split('\n')[0], again.Split('\n')[0]);
        Assert.NotEqual(made, again);
        Assert.Equal(2, (await place.Run(Scratch.Executable, "demo", "--urls", "http://0.0.0.0:0")).Status);

        await using var book = new TestBook(place, await BookHost.Open(place.Data, place.Connection));
        await book.Verify();
        await EveryListAndReportRuns(book);
        await ReportsAgreeInEveryMonth(book);
        await LastMonthClosesAndItsSalesTaxIsFiled(book);
        var (name, phone, esiid, street, meter, bill, reference) = await book.Book.Database.First<(
            string,
            string,
            string,
            string,
            string,
            string,
            string
        )>(
            $"""
            SELECT c.name, c.phone, u.esiid, p.street, u.meter, b.number, t.reference FROM customers c JOIN usages u USING (account) JOIN service_points p ON p.esiid = u.esiid
            JOIN bills b ON b.account = c.account JOIN transactions t ON t.id = u.transaction_id WHERE c.account = 'A0000002' AND u.meter IS NOT NULL
            """
        );
        foreach (
            var typed in new[]
            {
                "a0000002",
                name.ToLowerInvariant(),
                name.Split(' ')[^1],
                $"+1 ({phone[..3]}) {phone[3..6]}-{phone[6..]}",
                esiid,
                street,
                meter,
                bill,
                reference,
            }
        )
            Assert.Contains(await book.Book.Get<Search>().For(Actor.Operator, typed), found =>
                found.Account == "A0000002"
            );

        await using var portal = await TestPortal.Start(book);
        var viewer = await portal.SignIn("/profile", "vi", "viewers");
        foreach (var path in new[] { "/wholesale", "/wholesale/position", "/wholesale/margin", "/reports/close" })
        {
            await viewer.Open(path);
            await viewer.Locator("main .card").First.WaitForAsync();
            Assert.True(
                await viewer.Locator("main a[href$='.csv'], main .upload").CountAsync() == 0,
                $"{path} offers a viewer what it would refuse."
            );
        }
    }

    [Fact]
    public async Task fails_verify_when_any_table_is_damaged_or_that_table_is_named_as_unproved()
    {
        var place = new Scratch();
        await place.Rep("demo", "--accounts", "100", "--no-serve");
        await using var book = new TestBook(place, await BookHost.Open(place.Data, null));

        await Storage.A_damaged_book.FailsVerifyOrIsNamedAsUnproved(book.Book.Database);
    }

    [SkippableFact]
    public async Task answers_the_manuals_questions_in_DuckDB()
    {
        var duckdb = Needs.Program("duckdb");
        var place = new Scratch();
        await place.Rep("demo", "--accounts", "12", "--no-serve");
        await using var book = new TestBook(place, await BookHost.Open(place.Data, null));
        var queries = File.ReadAllText(Path.Combine(Needs.Repository, "docs", "books.md"))
            .Split("```sql")[1]
            .Split("```")[0];
        foreach (var table in new[] { "services", "margin-by-channel" })
        {
            var path = Path.Combine(place.Data, $"{table}.parquet");
            await using var file = File.Create(path);
            await book.Book.Get<Exporter>().Write(Actor.Operator, table, TableFormat.Parquet, file);
            queries = queries.Replace($"{table}.parquet", path);
        }

        var answers = (await place.Run(duckdb, "-csv", "-c", queries)).Output.Split("channel,margin,per_mwh");

        decimal SecondColumn(string answer) =>
            answer
                .Trim()
                .Split('\n')
                .Where(row => !row.StartsWith("channel,"))
                .Sum(row => decimal.Parse(row.Split(',')[1]));
        Assert.Equal(
            (await book.Rows("services", "status")).Count(status => status != "cancelled"),
            SecondColumn(answers[0])
        );
        Assert.Equal((await book.Rows("margin-by-channel", "margin")).Sum(decimal.Parse), SecondColumn(answers[1]));
    }

    [Fact]
    public async Task leaves_a_book_that_is_not_its_own_alone()
    {
        await using var book = await TestBook.Start();
        await book.Import(Billing.Wires.Setup());

        Assert.Contains(
            "left as it is",
            (await Assert.ThrowsAsync<Refusal>(() => Cli.Demo.DemoBook.Open(book.Book, 10))).Message
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task has_no_list_or_report_that_a_database_refuses(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(
            Billing.Wires.Setup(),
            Work.Crowd.Accounts(2),
            Work.Crowd.February(1, 1, kwh: 0),
            Work.Crowd.February(2, 1, kwh: 900)
        );
        await book.Book.Get<Staff>().Add(Actor.Operator, "ana", TestPortal.Password, "billing");

        await EveryListAndReportRuns(book);
        Assert.Equal(2, (await book.Book.Get<Search>().For(Actor.Operator, "customer")).Count);
        Assert.Equal(1, (await book.Book.Get<Dashboards>().Today()).Unbilled.Count);
    }

    private static async Task LastMonthClosesAndItsSalesTaxIsFiled(TestBook book)
    {
        var month = (await book.Book.Today()).PlusMonths(-1);
        await book.Book.Get<MonthClose>().Close(Actor.Operator, month, note: null);
        await book.Book.Get<FilingDesk>().File(Actor.Operator, "sales-tax", month.Iso()[..7], null);

        var (closed, _) = await book.Book.Get<MonthClose>().Review(Actor.Operator, month);
        Assert.Contains(closed.Ties, tie =>
            tie.Name.StartsWith("Cash", StringComparison.Ordinal) && tie.Records > Money.Zero
        );
        Assert.Equal(2, (await book.Rows("work-items", "worklist")).Count(worklist => worklist == "finance"));
        await book.Verify();
    }

    private static async Task ReportsAgreeInEveryMonth(TestBook book)
    {
        var today = await book.Book.Today();
        var compared = 0;
        var first = await book.Book.Database.First<LocalDate>($"SELECT min(date) FROM postings");
        for (
            var month = first.With(DateAdjusters.StartOfMonth);
            month <= today;
            month = month.PlusMonths(1), compared++
        )
        {
            async Task<Money> Sum(string report, string column, string row = null)
            {
                var table = await book
                    .Book.Get<Reports>()
                    .Run(Actor.Operator, report, month, month.With(DateAdjusters.EndOfMonth));
                return table
                    .Rows.Where(cells => row is null || row.Equals(cells[0]))
                    .Sum(cells => (Money)cells[Array.IndexOf(table.Columns, column)]);
            }

            async Task<Money> Moved(string account) =>
                await Sum("trial-balance", "Closing", account) - await Sum("trial-balance", "Opening", account);
            var otherFees = await book.Book.Database.First<Money>(
                $"""
                SELECT -coalesce(sum(amount), 0) FROM postings
                WHERE ledger = 'revenue' AND party LIKE '%-fee' AND date >= {month} AND date < {month.PlusMonths(1)}
                """
            );

            Assert.Equal(await Sum("taxes", "Total"), await Sum("sales", "Taxes"));
            Assert.Equal(await Sum("revenue", "Delivery"), await Sum("sales", "Delivery"));
            Assert.Equal(
                await Sum("revenue", "Energy")
                    + await Sum("revenue", "Fees")
                    - otherFees
                    - await Moved("liabilities:export-banks"),
                await Sum("sales", "Supply")
            );
            Assert.Equal(-await Moved("revenue"), await Sum("revenue", "Total"));
            Assert.Equal(await Moved("assets:cash"), await Sum("cash", "Net"));
            Assert.Equal(await Sum("trial-balance", "Closing", "assets:receivable"), await Sum("aging", "Receivable"));
            Assert.Equal(
                -await Sum("trial-balance", "Closing", "liabilities:deposits"),
                await Sum("deposits", "Held at the end")
            );
        }

        Assert.True(compared >= 3);
    }

    /// <summary>Each list by each of its sorts and filters.</summary>
    private static async Task EveryListAndReportRuns(TestBook book)
    {
        var today = await book.Book.Today();
        foreach (var list in Listing.All)
        {
            var sorts = ((IEnumerable<object>)list.GetType().GetProperty("Columns").GetValue(list))
                .Select(column => column.GetType().GetProperty("Sort").GetValue(column))
                .OfType<string>();
            var filters = list.Filters.SelectMany(filter =>
                (filter.Choices?.Take(4) ?? ["1", today.Iso()]).Select(value => $"{filter.Name}={value}")
            );
            foreach (var query in sorts.Select(sort => $"sort=-{sort}").Concat(filters).Append(""))
            {
                var fault = await Record.ExceptionAsync(() =>
                    list.Write(book.Book.Database, Listing.QueryIn(query, today), TableFormat.Csv, Stream.Null)
                );
                Assert.True(fault is null || (fault is Refusal && query != ""), $"{list.Name}?{query}: {fault}");
            }
        }

        foreach (var report in book.Book.Get<Reports>().All())
            await book
                .Book.Get<Reports>()
                .Export(Actor.Operator, report.Name, today.PlusYears(-1), today, TableFormat.Xlsx, new MemoryStream());
    }
}
