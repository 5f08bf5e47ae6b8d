using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces.Work;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Work;
using Rep.Storage;
using Rep.Storage.Work;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Grains;

public class A_reminder
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    [Fact]
    public async Task tries_a_failed_job_again_after_a_pause_that_doubles_and_stops_no_other()
    {
        var work = new Work { Failing = "bad" };
        var clock = new SetClock();
        await using var silos = await Silos.Start(replace: services =>
            services.AddSingleton<IJobWork>(work).AddSingleton<IClock>(clock)
        );
        var bad = silos.Client.GetGrain<IJobGrain>("bad");
        await bad.Schedule(Tick);
        await silos.Client.GetGrain<IJobGrain>("good").Schedule(Tick);
        await Silos.Until(async () => (await bad.Standing()).FailuresInARow == 1);

        Assert.Equal(1, await RunsOfBadAfter(seconds: 9));
        Assert.Equal(2, await RunsOfBadAfter(seconds: 1));
        Assert.Equal(2, await RunsOfBadAfter(seconds: 19));
        Assert.Equal("The bank is away.", (await bad.Standing()).LastFailure);

        work.Failing = null;
        clock.Now += Duration.FromSeconds(1);
        await Silos.Until(async () => await bad.Standing() is { FailuresInARow: 0, LastFailure: null });

        // The good job's runs count the ticks.
        async Task<int> RunsOfBadAfter(int seconds)
        {
            clock.Now += Duration.FromSeconds(seconds);
            var ticks = work.Runs("good");
            await Silos.Until(async () =>
                work.Runs("good") > ticks + 5 && (await bad.Standing()).LastEnded is not null
            );
            return work.Runs("bad");
        }
    }

    [SkippableFact]
    public async Task moves_a_job_with_its_state_to_the_other_silo_when_one_is_killed()
    {
        var work = new Work { Failing = "bad" };
        var clock = new SetClock();
        await using var silos = await Silos.Start(2, services =>
            services.AddSingleton<IJobWork>(work).AddSingleton<IClock>(clock)
        );
        await silos.Client.GetGrain<IJobGrain>("bad").Schedule(Tick);
        var job = new GrainHandle<IJobGrain>(silos, grains => grains.GetGrain<IJobGrain>("bad"));
        await Silos.Until(async () =>
            await silos.Book.Database.First<int>($"SELECT max(version) FROM orleans_states") == 2
        );

        await silos.KillHomeOf(GrainId.Create("job", "bad"));
        clock.Now += Duration.FromMinutes(1);

        await Silos.Until(() => Task.FromResult(work.Runs("bad") == 2));
        await Silos.Until(async () => (await job.Call(grain => grain.Standing())).FailuresInARow == 2);
    }

    [Fact]
    public async Task finishes_the_waking_of_a_shard_that_an_outage_cut_short()
    {
        await using var silos = await Silos.Start();
        await silos.Import(Setup(), Account(), Read("U1", "2026-02-02", "2026-03-04", 1000));
        await silos.Book.Get<BusinessDay>().RunJob(Actor.Operator, "deliver");
        var late = TestBook.Date("2026-03-25");
        await silos.Book.Database.SetSandboxDate(late);
        var shards = Enumerable
            .Range(0, IShardGrain.Count)
            .Select(number => silos.Client.GetGrain<IShardGrain>(number))
            .ToList();
        static void Fail() => throw new IOException("No space is left on the device.");

        silos.Book.Database.Committing += Fail;
        foreach (var shard in shards)
            await Assert.ThrowsAsync<IOException>(() => shard.WakeDueWork(late));
        silos.Book.Database.Committing -= Fail;
        foreach (var shard in shards)
            await shard.Schedule(Tick);

        await Silos.Until(async () =>
            (await silos.Book.Grains.CustomerOf(new("A"))).Debts.Any(debt => debt.Kind == DebtKind.LateFee)
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task of_exactly_one_shard_wakes_each_account(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        var today = await book.Book.Today();
        string[] accounts = [.. "0123456789AMZaz-é".Select(last => $"A{last}")];
        await book.Book.Database.Write(
            accounts.Select(account => new StateRow(
                account,
                Customer.Kind,
                1,
                StoredJson.Format,
                today,
                JsonText.Of(new { })
            ))
        );

        var woken = new List<int>();
        for (var shard = 0; shard < IShardGrain.Count; shard++)
            woken.Add(await book.Book.Database.WakeDue(new Slice(shard, IShardGrain.Count), today, book.Book.Now));

        Assert.All(woken, count => Assert.True(count >= 2));
        Assert.Equal(accounts.Order(), (await book.Book.Database.Query<string>($"SELECT key FROM messages")).Order());
    }

    private sealed class SetClock : IClock
    {
        public Instant Now { get; set; } = Instant.FromUtc(2026, 3, 6, 12, 0);

        public Instant GetCurrentInstant() => Now;
    }

    private sealed class Work : IJobWork
    {
        private readonly ConcurrentDictionary<string, int> runs = new();

        public string Failing { get; set; }

        public int Runs(string job) => runs.GetValueOrDefault(job);

        public Task Run(string job, CancellationToken cancel)
        {
            runs.AddOrUpdate(job, 1, (_, count) => count + 1);
            return job == Failing ? throw new IOException("The bank is away.") : Task.CompletedTask;
        }
    }
}
