using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.TestingHost;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Silo;
using Rep.Storage;

namespace Rep.Tests.Grains;

/// <summary>
/// A book on Orleans' TestingHost. Two silos need PostgreSQL, which also keeps their reminders and job states.
/// </summary>
internal sealed class Silos : ICluster, IAsyncDisposable
{
    private Scratch place;
    private InProcessTestCluster cluster;

    public Book Book { get; private set; }

    public IGrainFactory Client => cluster.Client;

    public static async Task<Silos> Start(short count = 1, Action<IServiceCollection> replace = null)
    {
        var silos = new Silos { place = new Scratch(count > 1 ? Engine.Postgres : Engine.Sqlite) };
        var folder = silos.place.Data;
        var connection = silos.place.Connection;
        await BookHost.Create(folder, connection, TestBook.Date("2026-03-06"), sandbox: true);
        silos.Book = new Book(Database.At(folder, connection), folder, SystemClock.Instance, silos);

        var builder = new InProcessTestClusterBuilder(count);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureClient(client => client.UseBook(silos.Book));
        builder.ConfigureSilo(
            (_, silo) =>
            {
                if (connection is null)
                    silo.UseInMemoryReminderService().AddMemoryGrainStorageAsDefault();
                else
                    ClusterSetup.KeepRemindersAndStates(silo, connection);

                silo.UseBook(silos.Book).Configure<ClusterMembershipOptions>(NoticeDeathsQuickly);
                replace?.Invoke(silo.Services);
            }
        );
        silos.cluster = builder.Build();
        await silos.cluster.DeployAsync();
        return silos;
    }

    public static async Task Until(Func<Task<bool>> condition)
    {
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
            await Task.Delay(50, hung.Token);
    }

    public Task<IGrainFactory> Grains() => Task.FromResult(Client);

    public Task<T> Beside<T>(string folder, Func<Book, Task<T>> work) => throw new NotSupportedException();

    public Task Import(params string[] texts) =>
        Book.Get<Operations.Imports.Import>()
            .Files(Actor.Operator, texts.Select((text, i) => InputFile.Of($"file-{i}", Encoding.UTF8.GetBytes(text))));

    /// <summary>The silo on which a grain is in memory, or null.</summary>
    public async Task<SiloAddress> HomeOf(GrainId grain)
    {
        var active = await Client.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
        return active.FirstOrDefault(each => each.GrainId == grain)?.SiloAddress;
    }

    /// <summary>Ends the silo that has a grain, with no warning to the others.</summary>
    public async Task KillHomeOf(GrainId grain) =>
        await cluster.KillSiloAsync(cluster.GetSiloForAddress(await HomeOf(grain)));

    public async ValueTask DisposeAsync()
    {
        await cluster.DisposeAsync();
        await Book.Database.DisposeAsync();
        place.Dispose();
    }

    private static void NoticeDeathsQuickly(ClusterMembershipOptions options)
    {
        options.ProbeTimeout = TimeSpan.FromSeconds(2);
        options.NumMissedProbesLimit = 2;
        options.NumVotesForDeathDeclaration = 1;
    }
}
