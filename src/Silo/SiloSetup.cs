using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Serialization;
using Rep.Grains;
using Rep.Grains.Interfaces.Usage;
using Rep.Grains.Interfaces.Work;
using Rep.Operations;
using Rep.Operations.Usage;
using Rep.Storage;

namespace Rep.Silo;

/// <summary>What every silo and client has, however it finds the others.</summary>
internal static class SiloSetup
{
    /// <param name="isServing">
    /// Orleans warns of much as a command starts and drops its silo, so it is heard only while this holds.
    /// </param>
    public static HostApplicationBuilder NewHost(Func<bool> isServing)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder
            .Logging.AddSimpleConsole(options => options.SingleLine = true)
            .AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Orleans", level => level >= (isServing() ? LogLevel.Warning : LogLevel.Critical))
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddFilter("Polly", LogLevel.Critical); // Orleans logs its retries under this name, as when a short command stops the silo.
        Telemetry.AddLogs(builder.Logging);
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        return builder;
    }

    public static ISiloBuilder UseBook(this ISiloBuilder silo, Book book) =>
        silo.Configure<SiloMessagingOptions>(options => options.ResponseTimeout = CallTimeout(book))
            .Configure<GrainDirectoryOptions>(options => options.CacheSize = 10_000) // Most grains go after one call, and by default a million are remembered.
            .Configure<ReminderOptions>(options => options.MinimumReminderPeriod = TimeSpan.FromMilliseconds(100))
            .ConfigureServices(services =>
                book.AddTo(services)
                    .AddSingleton<TurnLoader>()
                    .AddSingleton<HistoryLoader>()
                    .AddSingleton<IIntervalLoading>(host => host.GetRequiredService<IntervalLoader>())
                    .AddSingleton<CommitWriter>()
                    .AddSingleton<Parking>()
                    .AddSingleton<Turns>()
                    .AddSingleton<IJobWork, Schedule>()
                    .AddSerializer(CarryAsJson)
                    .AddHostedService<Dispatcher>()
            );

    public static IClientBuilder UseBook(this IClientBuilder client, Book book) =>
        client
            .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = CallTimeout(book))
            .ConfigureServices(services => services.AddSerializer(CarryAsJson));

    /// <summary>The domain's types cross a call in their stored form, so they need nothing of Orleans.</summary>
    private static void CarryAsJson(ISerializerBuilder serializer)
    {
        string[] owners = ["Rep.Domain", "Rep.Grains.Interfaces", "NodaTime"];
        bool IsOurs(Type type) =>
            Array.Exists(owners, owner => type.Namespace?.StartsWith(owner, StringComparison.Ordinal) == true);

        serializer.AddJsonSerializer(
            type => IsOurs(type) && !type.IsAssignableTo(typeof(Exception)),
            StoredJson.Options
        );

        // A caller on another machine must be able to tell a refusal from an outage of the database.
        serializer.Services.Configure<ExceptionSerializationOptions>(options =>
            options.SupportedNamespacePrefixes.UnionWith(["Rep", nameof(Npgsql)])
        );
        serializer.Configure(types => types.AddAllowedAssembly(typeof(Npgsql.NpgsqlException).Assembly));
        serializer.Configure(types => types.AddAllowedAssembly(typeof(Refusal).Assembly));
        serializer.Configure(types => types.AddAllowedType(typeof(RowsRefusedException)));
    }

    // On SQLite a call can wait behind an import that holds the one writer.
    private static TimeSpan CallTimeout(Book book) => TimeSpan.FromMinutes(book.Database is SqliteDatabase ? 30 : 1);

    /// <summary>The command stops the host, so the host must not take Ctrl+C for itself.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
