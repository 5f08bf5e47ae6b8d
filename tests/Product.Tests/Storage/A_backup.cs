using Rep.Operations.Access;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Silo;
using Rep.Storage;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Storage;

public class A_backup
{
    private const string NewPoint = "10443729999999999";

    [SkippableFact]
    public async Task moves_a_book_to_postgres_and_back_where_it_goes_on_working()
    {
        var season = new Season(seed: 7, accounts: 25);
        await using var first = await TestBook.Start(Season.Opens);
        var exports = await season.Run(first);

        await using var moved = await Restore(await Write(first), Engine.Postgres);
        await using var back = await Restore(await Write(moved), Engine.Sqlite);

        Assert.Equal(exports, await Season.Exports(moved));
        Assert.Equal(exports, await Season.Exports(back));
        Assert.Equal(
            1,
            (
                await moved.Import(
                    Setup(),
                    Account($"esiid={NewPoint}"),
                    Read("U1", "2026-01-02", "2026-02-02", 100, NewPoint)
                )
            ).Billed
        );
        await moved.Verify();
    }

    [Fact]
    public async Task of_a_real_book_sends_nothing_until_it_is_resumed_with_new_control_numbers()
    {
        var today = SystemClock.Instance.GetCurrentInstant().InUtc().Date.PlusDays(-2);
        await using var real = await TestBook.Start(clock: SystemClock.Instance);
        await real.Import(Setup(), Account(), Read("U1", today.PlusDays(-60).Iso(), today.PlusDays(-30).Iso(), 100));
        await using var restored = await Restore(await Write(real), Engine.Sqlite);

        await restored.Import(Read("U2", today.PlusDays(-30).Iso(), today.Iso(), 100));
        await Assert.ThrowsAsync<Refusal>(() => restored.Book.Get<BusinessDay>().RunJob(Actor.Operator, "deliver"));
        Assert.False(Directory.Exists(Path.Combine(restored.Place.Data, "outbound")));

        await restored.Book.Get<Backup>().Resume(Actor.Operator);
        await restored.Book.Get<BusinessDay>().RunJob(Actor.Operator, "deliver");
        Assert.Matches(
            @"\*00401\*00001000\d\*",
            await File.ReadAllTextAsync(
                Directory.GetFiles(Path.Combine(restored.Place.Data, "outbound", Tdsp)).Single()
            )
        );
    }

    [Fact]
    public async Task of_a_real_book_pays_no_wires_company_until_it_is_resumed()
    {
        await using var real = await TestBook.Start(clock: SystemClock.Instance);
        await using var restored = await Restore(await Write(real), Engine.Sqlite);

        Assert.Contains(
            "rep resume",
            (
                await Assert.ThrowsAsync<Refusal>(() =>
                    restored.Book.Get<Remitting>().Run(Actor.Operator, TestBook.Date("2026-03-06"), default)
                )
            ).Message
        );
    }

    [Fact]
    public async Task of_a_real_book_moves_on_the_control_numbers_of_a_partner_that_it_had_never_written_to()
    {
        await using var real = await TestBook.Start(clock: SystemClock.Instance);
        await using var restored = await Restore(await Write(real), Engine.Sqlite);

        await restored.Book.Get<Backup>().Resume(Actor.Operator);

        Assert.Contains($"{Tdsp} 10001 10001", await restored.Rows("partners", "duns", "nextControl", "nextGroup"));
    }

    [Fact]
    public async Task that_is_cut_short_or_would_replace_a_book_is_refused_and_leaves_nothing()
    {
        await using var book = await TestBook.Start();
        using var empty = new Scratch();
        var path = await Write(book);

        Assert.Contains(
            "already a book",
            (await Assert.ThrowsAsync<Refusal>(() => Backups.Restore(book.Book.Database, path))).Message
        );
        await File.WriteAllBytesAsync(path, (await File.ReadAllBytesAsync(path))[..^40]);
        await using var database = Database.At(empty.Data, null);
        Assert.Contains(
            "not a whole backup",
            (await Assert.ThrowsAsync<Refusal>(() => Backups.Restore(database, path))).Message
        );
        Assert.False(await database.HasBook());
    }

    internal static async Task<TestBook> Restore(
        string path,
        Engine engine,
        IClock clock = null,
        TestBook keyFrom = null
    )
    {
        var place = new Scratch(engine);
        await using (var database = Database.At(place.Data, place.Connection))
            await Backups.Restore(database, path);
        const string Key = Operations.Payments.BankKey.FileName;
        if (keyFrom is not null)
            File.Copy(
                Path.Combine(keyFrom.Book.Folder, Key),
                Path.Combine(Directory.CreateDirectory(place.Data).FullName, Key)
            );
        return new TestBook(place, await BookHost.Open(place.Data, place.Connection, clock));
    }

    private static async Task<string> Write(TestBook book)
    {
        var path = Path.Combine(book.Place.Folder, "backup.zip");
        await book.Book.Get<Backup>().Write(Actor.Operator, path);
        return path;
    }
}
