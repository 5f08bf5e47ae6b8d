using System.IO.Compression;
using System.Text;
using Rep.Domain.Usage;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Storage;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Metering;

public class A_file_of_intervals
{
    private const string Feb2 = "2026-02-02";
    private const string Feb4 = "2026-02-04";

    /// <summary>A day of 1 kWh in each quarter hour costs $12, for the 60 that are not free.</summary>
    private const string FreeNights =
        """{"type": "time-of-use", "price": 0.20, "windows": [{"from": "21:00", "to": "06:00", "price": 0}]}""";

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task gives_the_later_revision_in_any_order_and_is_kept_only_by_name(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        var early = Lse("2026-01-31", 2, _ => 1, revised: Feb2);
        var late = Lse("2026-02-01", 2, _ => 2, revised: Feb4);

        await book.Import(late + Lse(Feb2, 1, _ => 0.5m, channel: 1));
        var second = await book.Import(early);
        var again = await book.Import(early, late);

        Assert.Equal("applied 1, duplicate 1", second.ToString()[..22]);
        Assert.Equal("applied 0, duplicate 4", again.ToString()[..22]);
        Assert.Equal(
            ["2026-01-31 96 0 file-1", "2026-02-01 192 0 file-1", "2026-02-02 192 48 file-1"],
            await book.Rows("interval-days", "date", "kwh", "exportedKwh", "file")
        );
        Assert.Equal(0, await book.Book.Database.First<long>($"SELECT count(*) FROM file_chunks"));

        var backup = Path.Combine(book.Place.Folder, "backup.zip");
        await book.Book.Get<Backup>().Write(Actor.Operator, backup);
        await using var restored = await Storage.A_backup.Restore(backup, engine);
        Assert.Equal(await book.Text("interval-days"), await restored.Text("interval-days"));
    }

    [Fact]
    public async Task keeps_apart_two_points_that_share_a_slot()
    {
        const string Twin = "10443729999999968";
        Assert.Equal(
            DaySlot.Of(EsiId.Parse(Point), TestBook.Date(Feb2)),
            DaySlot.Of(EsiId.Parse(Twin), TestBook.Date(Feb2))
        );
        await using var book = await TestBook.Start();

        await book.Import(
            Setup(FreeNights),
            Account(),
            Lse(Feb2, 2, _ => 1) + Lse(Feb2, 2, _ => 9, point: Twin),
            Read("U1", Feb2, Feb4, 192)
        );

        Assert.Equal(["64.00"], await book.Rows("bills", "total"));
        Assert.Equal(4, (await book.Rows("interval-days", "esiid")).Length);
    }

    [Fact]
    public async Task has_its_load_on_the_channel_that_the_setting_names()
    {
        await using var book = await TestBook.Start();

        await book.Import(
            """{"settings": {"lseLoadChannel": 1, "lseGenerationChannel": 2}}""",
            Lse(Feb2, 1, _ => 1, channel: 1)
        );

        Assert.Equal(["96 0"], await book.Rows("interval-days", "kwh", "exportedKwh"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task that_revises_a_billed_day_changes_no_bill_and_offers_the_rebill(Engine engine)
    {
        await using var book = await Billed(engine);

        // Each step moves 3 kWh into the night, which is 60 cents.
        await book.Import(Shifted(3, revised: "2026-02-10"));
        Assert.Empty(await book.Rows("work-items", "code"));
        await book.Import(Shifted(6, revised: "2026-02-11"));
        Assert.Equal(["interval-revision 1.20"], await book.Rows("work-items", "code", "amount"));
        Assert.Equal(["issued 64.00"], await book.Rows("bills", "status", "total"));

        await book.Solve("interval-revision", "rebill");

        Assert.Equal(["cancelled 64.00", "issued 62.80"], await book.Rows("bills", "status", "total"));
        Assert.Empty(await book.Rows("work-items", "code"));
        await book.Verify();
    }

    [Theory, InlineData("revised back"), InlineData("kept"), InlineData("cancelled")]
    public async Task that_revised_a_bill_leaves_no_item_once_it_is(string ending)
    {
        await using var book = await Billed();
        await book.Import(Shifted(20, revised: "2026-02-10"));
        Assert.Equal(["interval-revision 4.00"], await book.Rows("work-items", "code", "amount"));

        await (
            ending switch
            {
                "revised back" => book.Import(Shifted(0, revised: "2026-02-11")),
                "kept" => book.Solve("interval-revision", "keep-bill", "The customer was told"),
                _ => book.Import(Usage("C1", Feb2, Feb4, 192, cancels: "U1")),
            }
        );

        Assert.Empty(await book.Rows("work-items", "code"));
        await book.Verify();
    }

    [Fact]
    public async Task is_not_blamed_for_a_price_that_has_changed_since_the_bill()
    {
        await using var book = await Billed();
        await book.Import(Setup(FreeNights.Replace("0.20", "0.30")));

        await book.Import(Shifted(1, revised: "2026-02-10"));

        Assert.Empty(await book.Rows("work-items", "code"));
    }

    [Fact]
    public async Task that_does_not_match_the_read_can_have_the_read_spread_over_its_shape()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(FreeNights), Account(), Lse(Feb2, 1, _ => 1), Read("U1", Feb2, Feb4, 240));

        await book.Solve("interval-mismatch", "spread-read");

        Assert.Equal(["150 30.00", "90 0.00", "1 40.00"], await book.Rows("bill-lines", "quantity", "amount"));
        var why = await book.Book.Get<Explanations>().Of(Actor.Operator, new("A-0001"));
        Assert.Contains("The read of 240 kWh was spread over the period's own shape.", why.ToString());
        Assert.True(
            BillPaper.Of(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0001"))).Periods[0].Spread
        );

        // The missing day comes, and makes up the read: all of it was used at night.
        await book.Import(Lse("2026-02-03", 1, at => at.Hour < 6 ? 6 : 0));
        await book.Solve("interval-revision", "rebill");
        Assert.Equal(["70.00", "52.00"], await book.Rows("bills", "total"));
        Assert.False(
            BillPaper.Of(await book.Book.Get<IssuedBills>().Load(Actor.Operator, new("A-0002"))).Periods[^1].Spread
        );
    }

    [Fact]
    public async Task shares_its_store_with_an_867_whose_days_go_with_its_cancel()
    {
        await using var book = await TestBook.Start();
        var ends = Enumerable.Range(1, 96).Select(i => i == 96 ? "2359" : $"{i / 4:00}{i % 4 * 15:00}");
        string Loop(int kwh) =>
            "PTD*PP~DTM*150*20260202~DTM*151*20260203~REF*MT*KH015~"
            + string.Concat(ends.Select(end => $"QTY*{(end == "0015" ? "KA" : "QD")}*{kwh}~DTM*194*20260202*{end}~"));
        await book.Import(Setup(FreeNights), Account(), Lse(Feb2, 1, _ => 3, revised: "2026-02-03"));

        await book.Import(Usage("U1", Feb2, "2026-02-03", 96, loops: Loop(1)));
        Assert.Equal(["96 1"], await book.Rows("interval-days", "kwh", "estimated"));

        await book.Import(
            Usage("C1", Feb2, "2026-02-03", 96, cancels: "U1")
                + Usage("U2", Feb2, "2026-02-03", 192, loops: Loop(2))
                + Usage("C2", Feb2, "2026-02-03", 192, cancels: "U2")
        );
        Assert.Equal(["288 0"], await book.Rows("interval-days", "kwh", "estimated"));
    }

    [Fact]
    public async Task is_collected_zipped_from_a_partner_and_is_missed_when_it_is_late()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Account("account=B", $"esiid={OtherPoint}"));
        var inbound = Directory.CreateDirectory(Path.Combine(book.Place.Data, "inbound", Tdsp)).FullName;
        using (var zip = ZipFile.Open(Path.Combine(inbound, "day.zip"), ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("day.lse").Open())
            entry.Write(Encoding.UTF8.GetBytes(Lse("2026-03-05", 1, _ => 1)));

        await book.Book.Get<MarketCollector>().Run(remoteToo: false, default);

        Assert.Equal([new(Tdsp, 2, 1)], (await book.Book.Get<Dashboards>().Today()).Intervals);
        await book.Advance("2026-03-07");
        Assert.Empty(await Alerts());
        await book.Advance("2026-03-08");
        Assert.Equal(["The intervals of 2026-03-06 from ONCOR are late: 0 of 2 meters have come."], await Alerts());
        await book.Import(Lse("2026-03-06", 1, _ => 1));
        Assert.Empty(await Alerts());

        async Task<List<string>> Alerts()
        {
            var watch = new Operations.Usage.IntervalFeedWatch(
                book.Book.Database,
                book.Book.Get<Operations.BookClock>()
            );
            return await watch
                .Check(await book.Book.Catalogue(), await book.Book.Today())
                .Select(alert => alert.Item2)
                .ToListAsync();
        }
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task whose_import_failed_half_way_is_finished_by_running_it_again(Engine engine)
    {
        await using var book = await TestBook.Start("2026-03-31", engine);
        var simulated = new SimulatedBook(
            new BookOptions(12, TestBook.Date("2026-03-31")) { AllTimeOfUse = true, CycleDay = 17 }
        );
        await book.ImportPaths(simulated.WriteAll(book.Place.Folder));
        var feed = simulated.WriteIntervals(
            book.Place.Folder,
            TestBook.Date("2026-02-17"),
            TestBook.Date("2026-03-16")
        );
        var commits = 0;
        book.Book.Database.Committing += () =>
            _ = Interlocked.Increment(ref commits) == 50 ? throw new IOException("The disk is full.") : 0;

        await Assert.ThrowsAsync<IOException>(() => book.ImportPaths(feed));
        var report = await book.ImportPaths(feed);

        Assert.Equal((12 * 28, 12L), (report.Files.Sum(file => file.Applied + file.Duplicate), report.Billed));
        Assert.Equal(12 * 28, await book.Book.Database.First<long>($"SELECT count(*) FROM meter_days"));
        Assert.Equal(simulated.Cycles.Select(cycle => $"{cycle.BillTotal}"), await book.Rows("bills", "total"));
    }

    [Fact]
    public async Task of_a_released_format_is_moved_whole_with_its_gaps()
    {
        var place = new Scratch();
        ZipFile.ExtractToDirectory(
            Path.Combine(Needs.Repository, "tests", "Product.Tests", "Storage", "Released", "format-2-old-rules.zip"),
            place.Data
        );
        var values = string.Join(' ', [.. Enumerable.Repeat("0.1234", 96), "", "2", "3"]);
        await using (var old = Database.At(place.Data, null))
            await old.Execute(
                $"INSERT INTO intervals VALUES ({$"{Point}/2026-02"}, {Point}, '2026-02-01', {values}, '0.5', '[]', 1)"
            );

        await using var book = new TestBook(place, await Silo.BookHost.Open(place.Data, null));

        Assert.Equal(
            ["2026-02-01 11.8464 0.5 96", "2026-02-02 5 0 2"],
            await book.Rows("interval-days", "date", "kwh", "exportedKwh", "intervals")
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task that_is_archived_is_still_exported_revised_and_billed(Engine engine)
    {
        await using var book = await Billed(engine);
        await book.Import(
            string.Concat(Enumerable.Range(1, 2500).Select(n => Lse(Feb2, 1, _ => n, point: $"1008901{n:0000000000}")))
        );
        await book.SkipTo("2026-06-01");
        var archive = book.Book.Get<Operations.Work.Archiving>();
        var before = await book.Text("interval-days");

        await Assert.ThrowsAsync<Domain.Refusal>(() => archive.MoveBefore(Actor.Operator, TestBook.Date("2026-04-01")));
        Assert.Equal(2502, (await archive.MoveBefore(Actor.Operator, TestBook.Date("2026-03-01"))).MeterDays);
        Assert.Equal(0, await book.Book.Database.First<long>($"SELECT count(*) FROM meter_days"));
        Assert.Equal(before, await book.Text("interval-days"));
        Assert.Equal(0, (await book.Import(Lse(Feb2, 2, _ => 1))).Files[0].Applied);

        await book.Import(Shifted(20, revised: "2026-05-10"));
        var revised = await book.Text("interval-days");
        Assert.Equal(1, (await archive.MoveBefore(Actor.Operator, TestBook.Date("2026-03-01"))).MeterDays);
        Assert.Equal(revised, await book.Text("interval-days"));
        await book.Solve("interval-revision", "rebill");
        Assert.Equal(["64.00", "60.00"], await book.Rows("bills", "total"));

        File.Delete(Path.Combine(book.Place.Data, "archive", "meter-days", $"{Feb2}.parquet"));
        Assert.Contains(
            "Copy it back",
            (await Assert.ThrowsAsync<Domain.Refusal>(() => book.Text("interval-days"))).Message
        );
    }

    private static async Task<TestBook> Billed(Engine engine = Engine.Sqlite)
    {
        var book = await TestBook.Start(engine: engine);
        await book.Import(Setup(FreeNights), Account(), Read("U1", Feb2, Feb4, 192), Lse(Feb2, 2, _ => 1));
        return book;
    }

    /// <summary>The first day, with some of its afternoon's kWh moved to midnight.</summary>
    private static string Shifted(int kwh, string revised) =>
        Lse(
            Feb2,
            1,
            at =>
                (
                    at.TickOfDay == 0 ? 1 + kwh
                    : at.Hour >= 12 && ((at.Hour - 12) * 4) + (at.Minute / 15) < kwh ? 0
                    : 1
                ),
            revised
        );
}
