using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Rep.Operations;
using Rep.Operations.Work;
using Rep.Storage;

namespace Rep.Silo;

/// <summary>
/// Opens a book.
/// Whoever holds its host lock alone runs its one silo, and the silos of a cluster hold the lock together.
/// Another process joins a server or a cluster as a client, and waits its turn behind a command.
/// </summary>
public sealed class BookHost : ICluster, IAsyncDisposable
{
    private const string ClusterServer = BookQueries.ClusterServer;

    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(10);

    private readonly IClock clock;
    private readonly string? connection;
    private readonly SemaphoreSlim starting = new(1, 1);
    private IAsyncDisposable? hostLock;
    private IHost? silo;
    private IHost? client;
    private Telemetry? telemetry;
    private bool inCluster;
    private volatile bool isServing;

    private BookHost(Database database, string folder, string? connection, IClock clock) =>
        (Book, this.connection, this.clock) = (new Book(database, folder, clock, this), connection, clock);

    public Book Book { get; }

    /// <summary>This process's own silo, once it has one.</summary>
    internal IHost? Silo => silo;

    /// <summary>What the operator should know, if opening the book has upgraded it.</summary>
    public IReadOnlyList<string> UpgradeNotes { get; private init; } = [];

    /// <summary>Set for a portal, which waits for a cluster and never starts a silo of its own.</summary>
    public bool OnlyJoins { get; set; }

    public static async Task<BookHost> Open(string folder, string? connection, IClock? clock = null)
    {
        var database = Database.At(folder, connection);
        try
        {
            var notes = await Migrations.Upgrade(database);
            var host = new BookHost(database, Path.GetFullPath(folder), connection, clock ?? SystemClock.Instance)
            {
                UpgradeNotes = notes,
            };
            foreach (var (index, note) in notes.Index())
                await host.Book.Get<Alerts>().Raise($"upgrade/{index + 1}", note);
            if (await Operations.Payments.BankKey.IsExposed(database))
                await database.Transact(transaction => Operations.Payments.BankKey.Open(transaction, host.Book.Folder));
            host.telemetry = Telemetry.Start(database);
            return host;
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    /// <summary>Makes an empty book. False if there is one already.</summary>
    public static async Task<bool> Create(
        string folder,
        string? connection,
        LocalDate today,
        bool sandbox,
        bool shadow = false
    )
    {
        await using var database = Database.At(folder, connection);
        return await Migrations.Create(database, today, sandbox, shadow);
    }

    /// <summary>Becomes the book's server: its reminders run the jobs, and commands join it.</summary>
    public async Task Serve(TimeSpan? reminderPeriod = null)
    {
        while (silo is null && !await TryHost())
        {
            if (await Server() is not null)
                throw new Refusal($"The book at {Book.Database.Name} is already being served.");
            await Task.Delay(100);
        }

        await Schedule.Start(Book.Get<Jobs>(), await Grains(), reminderPeriod ?? ReminderPeriod);
        var gateway = silo!
            .Services.GetRequiredService<Microsoft.Extensions.Options.IOptions<EndpointOptions>>()
            .Value.GatewayPort;
        var cluster = ClusterId(silo);
        await Book.Database.SetServer(string.Join(' ', gateway, cluster));
        isServing = true;
    }

    /// <summary>Becomes one silo of the book's cluster.</summary>
    public async Task JoinCluster(SiloPlace place)
    {
        var cluster = await Cluster();
        while ((hostLock = await ((PostgresDatabase)Book.Database).TryShare("host")) is null)
        {
            if (await Server() is not (null or ClusterServer))
                throw new Refusal(
                    $"The book at {Book.Database.Name} is being served by 'rep serve'. Stop that before starting a cluster."
                );
            await Task.Delay(100);
        }

        var builder = SiloSetup.NewHost(() => isServing);
        builder.UseOrleans(orleans => cluster.Join(orleans, place).UseBook(Book));
        var host = builder.Build();
        await host.StartAsync();
        (silo, inCluster) = (host, true);
        await Book.Database.SetServerIfOther(ClusterServer);
        await Schedule.Start(Book.Get<Jobs>(), await Grains(), ReminderPeriod);
        isServing = true;
    }

    public async Task<ClusterSetup> Cluster() =>
        await ClusterSetup.Of(
            Book.Database,
            connection
                ?? throw new Refusal(
                    "A cluster needs PostgreSQL: give --db or REP_DB. On one machine, use 'rep serve'."
                )
        );

    public async Task<IGrainFactory> Grains()
    {
        if (silo is not null)
            return silo.Services.GetRequiredService<IGrainFactory>();
        await starting.WaitAsync();
        try
        {
            // The lock is tried even when joined, so that a command outlives the server that it joined.
            while (silo is null && (OnlyJoins || !await TryHost()) && client is null && !await TryJoin())
                await Task.Delay(100);
            return (silo ?? client!).Services.GetRequiredService<IGrainFactory>();
        }
        finally
        {
            starting.Release();
        }
    }

    public async Task<T> Beside<T>(string folder, Func<Book, Task<T>> work)
    {
        await using var other = await Open(folder, null, clock);
        return await work(other.Book);
    }

    public async ValueTask DisposeAsync()
    {
        isServing = false;
        await starting.WaitAsync();
        foreach (var host in new[] { client, silo }.OfType<IHost>())
        {
            // All that matters is committed, so a silo on its own has nothing to save.
            // One in a cluster tells the others that it is going.
            using var patience = new CancellationTokenSource(
                TimeSpan.FromMilliseconds(host == silo && !inCluster ? 50 : 4000)
            );
            await host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await ((IAsyncDisposable)host).DisposeAsync();
        }

        telemetry?.Dispose();
        await (hostLock?.DisposeAsync() ?? default);
        await Book.Database.DisposeAsync();
        starting.Dispose();
    }

    private static string ClusterId(IHost host) =>
        host.Services.GetRequiredService<Microsoft.Extensions.Options.IOptions<ClusterOptions>>().Value.ClusterId;

    public static (int, int) FreePorts()
    {
        using TcpListener one = new(IPAddress.Loopback, 0),
            two = new(IPAddress.Loopback, 0);
        one.Start();
        two.Start();
        return (((IPEndPoint)one.LocalEndpoint).Port, ((IPEndPoint)two.LocalEndpoint).Port);
    }

    private Task<string?> Server() => Book.Database.Server();

    private async Task<bool> TryHost()
    {
        if ((hostLock ??= await Book.Database.TryLock("host")) is null)
            return false;
        if (await Server() is not null)
            await Book.Database.ClearServer();

        var (port, gateway) = FreePorts();
        var certificate = await BookCertificate.Of(Book.Database);
        var builder = SiloSetup.NewHost(() => isServing);
        builder.UseOrleans(orleans =>
            orleans
                .UseLocalhostClustering(port, gateway, serviceId: "rep", clusterId: UniqueId.New())
                .UseTls(certificate.Certificate, certificate.Trust)
                .UseInMemoryReminderService()
                .AddMemoryGrainStorageAsDefault()
                .UseBook(Book)
        );
        var host = builder.Build();
        await host.StartAsync();
        silo = host;
        return true;
    }

    private async Task<bool> TryJoin()
    {
        if (await Server() is not { } server)
            return false;
        var cluster = server == ClusterServer ? await Cluster() : null;
        var certificate = await BookCertificate.Of(Book.Database);
        var builder = SiloSetup.NewHost(() => isServing);
        builder.UseOrleansClient(orleans =>
            (
                cluster?.Join(orleans)
                ?? orleans
                    .UseLocalhostClustering(
                        int.Parse(server.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture),
                        "rep",
                        server.Split(' ')[1]
                    )
                    .UseTls(certificate.Certificate, certificate.Trust)
            )
                .UseConnectionRetryFilter((_, _) => Task.FromResult(false))
                .UseBook(Book)
        );
        var host = builder.Build();
        try
        {
            await host.StartAsync();
        }
        catch (OrleansException)
        {
            host.Dispose();
            return cluster is not null || await Server() != server
                ? false
                : throw new Refusal(
                    $"The book at {Book.Database.Name} is being served on another machine. Run the command there."
                );
        }

        client = host;
        return true;
    }
}
