using Rep.Storage;

namespace Rep.Tests.Storage;

public class A_SQLite_connection
{
    // Connections are made while many threads ask at once, which is when a pool can lend one twice.
    [Fact]
    public async Task is_never_lent_to_two_at_once()
    {
        using var place = new Scratch(Engine.Sqlite);
        await using (var first = Database.At(place.Folder, null))
            await first.Execute($"CREATE TABLE counter AS SELECT 0 AS value");

        for (var round = 0; round < Rounds; round++)
        {
            await using var database = Database.At(place.Folder, null);
            await database.Execute($"UPDATE counter SET value = {round}");
            using var start = new Barrier(Threads);
            var readers = Enumerable
                .Range(0, Threads)
                .Select(_ =>
                    Task.Factory.StartNew(
                            () =>
                            {
                                start.SignalAndWait();
                                return ReadOften(database, round);
                            },
                            TaskCreationOptions.LongRunning
                        )
                        .Unwrap()
                );
            await Task.WhenAll(readers);
        }
    }

    [Fact]
    public async Task that_comes_back_in_a_transaction_gives_nobody_a_stale_read()
    {
        using var place = new Scratch(Engine.Sqlite);
        await using var database = Database.At(place.Folder, null);
        await database.Execute($"CREATE TABLE counter AS SELECT 0 AS value");

        await database.Query<long>($"BEGIN; SELECT value FROM counter");
        await database.Execute($"UPDATE counter SET value = 1");

        Assert.Equal(1, await database.First<long>($"SELECT value FROM counter"));
        await using var snapshot = await database.Snapshot();
        Assert.Equal(1, await snapshot.First<long>($"SELECT value FROM counter"));
    }

    private static int Threads => 32;

    private static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("REP_TEST_POOL_ROUNDS"), out var rounds) ? rounds : 200;

    private static async Task ReadOften(Database database, long expected)
    {
        for (var i = 0; i < 20; i++)
        {
            await using var snapshot = await database.Snapshot();
            Thread.Yield();
            Assert.Equal(expected, await snapshot.First<long>($"SELECT value FROM counter"));
        }
    }
}
