using Rep.Operations;
using Rep.Operations.Work;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Imports;

/// <summary>It is staged in many commits, and sealed in one.</summary>
public class A_large_market_file
{
    private const int Others = 2500;

    // Account A's read comes first, and its invoice last.
    private static readonly string Reads =
        Usage("U1", "2026-02-02", "2026-03-04", 100)
        + Usage("BAD", "2026-02-02", "2026-13-04", 100)
        + string.Concat(
            Enumerable
                .Range(0, Others)
                .Select(i => Usage($"O{i}", "2026-02-02", "2026-03-04", 100, point: $"1008901{i:0000000000}"))
        )
        + Invoice("I1", "U1", "2026-02-02", "2026-03-04");

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task that_is_stopped_half_way_reaches_no_grain_and_then_goes_on_as_if_it_had_not_been(Engine engine)
    {
        await using var book = await StoppedHalfWay(engine);
        await book.Book.Database.Write(
            book.Book.Get<Outbox>().Message(new(new("point", Point), new ReviewAgain()), "a test")
        );
        await book.Book.Settle();
        Assert.Equal(0, await book.Book.Database.First<long>($"SELECT count(*) FROM usages"));

        var report = await book.TryImport(Reads);

        Assert.Equal((Others + 2, 0, 1), (report.Files[0].Applied, report.Files[0].Duplicate, report.Refused));
        Assert.Equal(1, report.Billed);
        Assert.Equal(
            Others + 3,
            await book.Book.Database.First<long>($"SELECT count(*) FROM outbound WHERE kind = '997'")
        );
        await book.Verify();
    }

    [Fact]
    public async Task that_is_stopped_is_finished_by_the_night()
    {
        await using var book = await StoppedHalfWay(Engine.Sqlite);

        await book.Advance("2026-03-07");

        Assert.Single(await book.Rows("bills", "number"));
        Assert.Equal(Others + 2, (await book.TryImport(Reads)).Files[0].Duplicate);
        await book.Verify();
    }

    [Fact]
    public async Task that_is_stopped_is_finished_before_the_next_market_file()
    {
        await using var book = await StoppedHalfWay(Engine.Sqlite);

        var report = await book.TryImport(Invoice("I1", "U1", "2026-02-02", "2026-03-04"));

        Assert.Equal([(0, 1), (Others + 2, 0)], report.Files.Select(file => (file.Applied, file.Duplicate)).Order());
        Assert.Equal(1, report.Billed);
    }

    [Fact]
    public async Task that_is_given_twice_at_once_is_taken_once()
    {
        await using var book = await TestBook.Start();
        var read = Read("U1", "2026-02-02", "2026-03-04", 100);

        var report = await book.Import(Setup(), Account(), read, read);

        Assert.Equal([(2, 0), (0, 2)], report.Files.Skip(2).Select(file => (file.Applied, file.Duplicate)));
        Assert.Equal(1, report.Billed);
    }

    private static async Task<TestBook> StoppedHalfWay(Engine engine)
    {
        var book = await TestBook.Start(engine: engine);
        await book.Import(Setup(), Account());

        // The file is stored, it is marked as unsealed, and two chunks land.
        var commits = 0;
        void FailTheFifth()
        {
            if (++commits == 5)
                throw new IOException("Stopped.");
        }

        book.Book.Database.Committing += FailTheFifth;
        await Assert.ThrowsAsync<IOException>(() => book.TryImport(Reads));
        book.Book.Database.Committing -= FailTheFifth;
        Assert.InRange(await book.Book.Database.First<long>($"SELECT count(*) FROM transactions"), 1, Others - 1);
        return book;
    }
}
