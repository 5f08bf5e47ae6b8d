using Rep.Storage;

namespace Rep.Tests.Storage;

public class A_lock
{
    [SkippableFact]
    public async Task runs_no_long_query_that_would_outlive_a_killed_holder_and_is_taken_again_when_lost()
    {
        using var place = new Scratch(Engine.Postgres);
        await using var database = new PostgresDatabase(place.Connection, place.Data);
        Task<List<int>> Holders() =>
            database.Query<int>(
                $"SELECT pid FROM pg_locks JOIN pg_stat_activity USING (pid) WHERE locktype = 'advisory' AND datname = current_database()"
            );

        await using var held = await database.TryLock("book");
        var first = Assert.Single(await Holders());
        await database.Execute($"SELECT pg_terminate_backend({first}::int)");
        while (await Holders() is not [var holder] || holder == first)
            await Task.Delay(100);
        await Task.Delay(1500);

        Assert.Null(await database.TryLock("book"));
        Assert.Empty(
            await database.Query<string>(
                $"SELECT query FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'"
            )
        );
    }
}
