using System.Net;
using Orleans.Configuration;
using Orleans.Dashboard;
using Rep.Storage;

namespace Rep.Silo;

/// <summary>Where a silo listens, which is also where the others reach it.</summary>
public sealed record SiloPlace(IPAddress Address, int SiloPort, int GatewayPort);

/// <summary>
/// How the silos and clients of a cluster find each other. Membership and reminders are in PostgreSQL.
/// </summary>
public sealed class ClusterSetup(string connection, BookCertificate certificate)
{
    private const string Name = "rep";
    private const string Driver = "Npgsql";

    public static async Task<ClusterSetup> Of(Database database, string connection) =>
        new(connection, await BookCertificate.Of(database));

    public ISiloBuilder Join(ISiloBuilder silo, SiloPlace place) =>
        KeepRemindersAndStates(silo, connection)
            .Configure<ClusterOptions>(Identify)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // A dead silo's share of the messages waits until the others give it up, so they look more often than
                // by default.
                (options.ProbeTimeout, options.TableRefreshTimeout, options.IAmAliveTablePublishTimeout) = (
                    TimeSpan.FromSeconds(3),
                    TimeSpan.FromSeconds(5),
                    TimeSpan.FromSeconds(5)
                );
            })
            .Configure<ReminderOptions>(options => options.RefreshReminderListPeriod = TimeSpan.FromSeconds(30))
            .ConfigureEndpoints(place.Address, place.SiloPort, place.GatewayPort)
            .UseAdoNetClustering(options => (options.Invariant, options.ConnectionString) = (Driver, connection))
            .UseTls(certificate.Certificate, certificate.Trust)
            .AddDashboard(options => options.HideTrace = true);

    public IClientBuilder Join(IClientBuilder client) =>
        client
            .Configure<ClusterOptions>(Identify)
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5))
            .UseAdoNetClustering(options => (options.Invariant, options.ConnectionString) = (Driver, connection))
            .UseTls(certificate.Certificate, certificate.Trust);

    internal static ISiloBuilder KeepRemindersAndStates(ISiloBuilder silo, string connection) =>
        silo.UseAdoNetReminderService(options => (options.Invariant, options.ConnectionString) = (Driver, connection))
            .AddAdoNetGrainStorageAsDefault(options =>
                (options.Invariant, options.ConnectionString) = (Driver, connection)
            );

    private static void Identify(ClusterOptions options) => (options.ClusterId, options.ServiceId) = (Name, Name);
}
