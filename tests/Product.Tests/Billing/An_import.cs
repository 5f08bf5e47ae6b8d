using System.IO.Compression;
using Rep.Operations.Catalogue;
using Rep.Simulator.Books;
using Rep.Storage;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Billing;

public class An_import
{
    private static readonly string[] Tables = ["bills", "bill-lines", "accounts", "services", "work-items", "journal"];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task that_is_killed_at_each_stage_and_run_again_ends_as_one_that_was_not(Engine engine)
    {
        await using var calm = await TestBook.Start("2026-03-31", engine);
        await using var killed = await TestBook.Start("2026-03-31", engine);
        var files = Path.Combine(calm.Place.Folder, "files");
        new SimulatedBook(
            new BookOptions(1500, TestBook.Date("2026-03-31")) { Months = 2, Misbehaves = true }
        ).WriteAll(files);
        await calm.ImportPaths(files);

        // Stored but not sealed; some accounts open; some reads checked; some bills posted.
        foreach (var table in new[] { "files", "services", "usages", "bills" })
        {
            using var process = killed.Place.Start(Scratch.Executable, "import", files);
            while (
                !process.HasExited
                && !await killed.Book.Database.First<bool>($"SELECT EXISTS (SELECT 1 FROM {Sql.Raw(table)})")
            )
                await Task.Delay(5);
            Assert.False(process.HasExited, $"The import ended before it could be killed at {table}.");
            process.Kill();
            await process.WaitForExitAsync();
        }

        await killed.Place.Rep("import", files);

        foreach (var table in Tables)
            Assert.Equal(await calm.Text(table), await killed.Text(table));
        await killed.Verify();
    }

    [Fact]
    public async Task of_a_simulated_book_bills_what_the_simulator_worked_out_apart()
    {
        await using var book = await TestBook.Start("2026-03-31");
        var simulated = new SimulatedBook(new BookOptions(400, TestBook.Date("2026-03-31")) { Months = 3 });

        await book.ImportPaths(simulated.WriteAll(Path.Combine(book.Place.Folder, "files")));

        Assert.Equal(
            simulated.Cycles.Select(c => $"{c.Customer.Account} {c.BillTotal:0.00}").Order(),
            (await book.Rows("bills", "account", "total")).Order()
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task knows_a_duplicate_however_far_into_its_file_it_comes(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        int[] distances = [1, 300, 600, 900, 1200, 2400];
        var numbers = Enumerable.Range(0, 3000).Select(i => distances.Contains(2999 - i) ? 2999 : i).ToArray();

        var report = await book.TryImport(
            string.Concat(
                numbers.Select(i => Usage($"U{i}", "2026-02-02", "2026-03-04", 100, point: $"1044372{i:0000000000}"))
            )
        );

        Assert.Equal((3000 - distances.Length, distances.Length), (report.Files[0].Applied, report.Files[0].Duplicate));
    }

    [Fact]
    public async Task of_a_997_from_someone_who_was_never_sent_anything_leaves_the_book_sound()
    {
        await using var book = await TestBook.Start();

        await book.Import(Setup(), Interchange("FA", "997", "AK1*GE*1~AK9*A*1*1*1~"));

        Assert.Equal(1, await book.Book.Database.First<int>($"SELECT count(*) FROM states WHERE kind = 'partner'"));
        await book.Verify();
    }

    [Fact]
    public async Task refuses_a_bad_row_alone_and_takes_it_once_its_cause_is_mended()
    {
        await using var book = await TestBook.Start();
        var accounts =
            Account("balance=10")
            + $"B,Lee,1.04437E+16,{Tdsp},2025-01-01,PLAN,\nC,Kim,{OtherPoint},{Tdsp},2025-01-01,LATER,,20\nD,Max,{Point},{Tdsp},2025-06-01,PLAN,\n";

        var first = await book.TryImport(Setup(), accounts);
        var again = await book.TryImport(Setup().Replace("PLAN", "LATER"), accounts);

        Assert.Collection(
            first.Files[1].Refusals,
            refusal => Assert.StartsWith("file-2, line 3, column esiid:", refusal),
            refusal => Assert.StartsWith("file-2, line 4, column product: There is no product LATER", refusal),
            refusal => Assert.Contains("line 5, column start: Account A holds", refusal)
        );
        Assert.Equal((1, 1, 2), (again.Files[1].Applied, again.Files[1].Duplicate, again.Refused));
        Assert.Equal(["A 10.00", "C 20.00"], await book.Rows("accounts", "account", "balance"));
    }

    [Theory]
    [InlineData("""{"prodcuts": []}""", "prodcuts: there is no such key. Did you mean 'products'?")]
    [InlineData("""{"settings": {"backBilingDays": 3}}""", "Did you mean 'backBillingDays'?")]
    [InlineData(
        """{"products": [{"code": "X", "name": "X", "components": [{"type": "energy"}]}]}""",
        "products[1].components[1]: 'price' is missing."
    )]
    [InlineData(
        """{"products": [{"code": "X", "name": "X", "components": [{"type": "tier", "blocks": []}]}]}""",
        "Did you mean 'tiers'?"
    )]
    [InlineData(
        """{"taxes": [{"area": "a", "code": "T", "label": "T", "rate": 8.25, "on": ["charges"]}]}""",
        "taxes[1].rate: a rate is a fraction"
    )]
    [InlineData(
        """{"taxes": [{"area": "a", "code": "T", "label": "T", "rate": 0.1, "on": ["T"]}]}""",
        "T is in its own base."
    )]
    [InlineData("{\n\"company\": {\"name\" 3}}", "line 2")]
    [InlineData("Dear customer,\nthis is no table.\n", "X12 market files")]
    public async Task names_the_place_and_cause_of_a_file_that_it_refuses(string text, string expected)
    {
        await using var book = await TestBook.Start();

        var report = await book.TryImport(text);

        Assert.StartsWith("file-1", report.Files[0].Refusals.Single());
        Assert.Contains(expected, report.Files[0].Refusals.Single());
        Assert.Equal(0, await book.Book.Database.First<int>($"SELECT count(*) FROM catalogue"));
    }

    [Fact]
    public async Task of_a_zip_takes_set_up_first_whatever_the_names_and_a_cut_file_gives_no_half_transaction()
    {
        await using var book = await TestBook.Start();
        var path = Path.Combine(book.Place.Folder, "all.zip");
        var cut = Read("U1", "2026-01-02", "2026-02-02", 100) + Usage("U2", "2026-02-02", "2026-03-04", 100)[..^60];
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in new[] { ("a", "\uFEFF" + cut), ("b", Account()), ("c", Setup()) })
            {
                using var entry = new StreamWriter(zip.CreateEntry(name).Open());
                entry.Write(text);
            }
        }

        var report = await book.ImportPaths(path);

        Assert.Equal(1, report.Billed);
        Assert.Contains(report.Files[2].Refusals, refusal =>
            refusal.StartsWith("all.zip/a: 867_03 U2", StringComparison.Ordinal)
        );
        Assert.Equal(["unreadable-transaction"], await book.Rows("work-items", "code"));
        await book.Import(Read("U2", "2026-02-02", "2026-03-04", 100));
        Assert.Empty(await book.Rows("work-items"));
    }

    [Fact]
    public void has_a_published_schema_that_is_the_one_it_reads_by() =>
        Assert.True(
            SetupSchema.Text() == File.ReadAllText(Path.Combine(Needs.Repository, "docs", "setup.schema.json")),
            "Run: rep schema > docs/setup.schema.json"
        );

    [Theory]
    [InlineData(2, "export", "nothing")]
    [InlineData(2, "advance", "--to", "soon")]
    [InlineData(2, "init", "--today", "2026-01-01")]
    [InlineData(1, "verify")]
    public async Task like_every_command_ends_with_a_sentence_and_its_exit_code(int status, params string[] arguments)
    {
        using var place = new Scratch();

        var ran = await place.Run(Scratch.Executable, arguments);

        Assert.Equal((status, ""), (ran.Status, ran.Output));
        Assert.DoesNotContain("   at ", ran.Errors);
        Assert.EndsWith(".", ran.Errors.TrimEnd());
    }
}
