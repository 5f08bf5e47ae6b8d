using System.Net;
using System.Net.Sockets;
using Orleans.Dashboard;
using Rep.Portal;
using Rep.Silo;
using Rep.Storage;

namespace Rep.Cli;

internal sealed class SiloVerb : Verb
{
    public override Command Build()
    {
        var address = new Option<string>("--address")
        {
            Description = "This machine's address or name, as the other members reach it. Default: loopback.",
            HelpName = "HOST",
        };
        var siloPort = new Option<int?>("--silo-port")
        {
            Description = "For other silos. Default: a free port.",
            HelpName = "PORT",
        };
        var gatewayPort = new Option<int?>("--gateway-port")
        {
            Description = "For portals and commands. Default: a free port.",
            HelpName = "PORT",
        };
        var urls = new Option<string>("--urls")
        {
            Description = "Where /health is served. Default: ASPNETCORE_URLS, or a free port on loopback.",
            HelpName = "URLS",
        };
        var command = new Command("silo", "Run one silo of a cluster on PostgreSQL, until stopped.")
        {
            address,
            siloPort,
            gatewayPort,
            urls,
        };
        command.SetAction(
            async (call, cancel) =>
            {
                await using var host = await Open(call);
                var free = BookHost.FreePorts();
                await host.JoinCluster(
                    new SiloPlace(
                        await Resolve(call.GetValue(address), cancel),
                        call.GetValue(siloPort) ?? free.Item1,
                        call.GetValue(gatewayPort) ?? free.Item2
                    )
                );

                var builder = WebApplication.CreateSlimBuilder();
                builder.Logging.ClearProviders();
                builder.WebHost.UseUrls(call.GetValue(urls) ?? builder.Configuration["urls"] ?? "http://127.0.0.1:0");
                await using var web = builder.Build();
                web.MapGet("/health", () => new HealthCheck(host.Book.Get<CatalogueStore>(), host).Result());
                await web.StartAsync(cancel);
                Console.WriteLine($"The silo is in the cluster. Its health is at {web.Urls.First()}/health");
                await web.WaitForShutdownAsync(cancel);
                return Shell.Done;
            }
        );
        return command;
    }

    private static async Task<IPAddress> Resolve(string? name, CancellationToken cancel)
    {
        try
        {
            return name is null ? IPAddress.Loopback
                : IPAddress.TryParse(name, out var given) ? given
                : (await Dns.GetHostAddressesAsync(name, AddressFamily.InterNetwork, cancel))[0];
        }
        catch (SocketException)
        {
            throw new WrongCallException($"--address: '{name}' is not an address or a name that this machine knows.");
        }
    }
}

internal sealed class PortalVerb : Verb
{
    public override Command Build()
    {
        var urls = ServeVerb.UrlsOption();
        var command = new Command("portal", "Run the portal as a client of a cluster, until stopped.") { urls };
        command.SetAction(
            async (call, cancel) =>
            {
                await using var host = await Open(call);
                host.OnlyJoins = true;
                var cluster = await host.Cluster();
                await Console.Error.WriteLineAsync("Waiting for a silo.");
                await host.Grains().WaitAsync(cancel);
                return await ServeVerb.Portal(host, call.GetValue(urls), cancel, new Dashboard(cluster));
            }
        );
        return command;
    }

    /// <summary>Orleans' own view of the silos, for staff.</summary>
    private sealed class Dashboard(ClusterSetup cluster) : PortalPart
    {
        public override void Register(WebApplicationBuilder builder)
        {
            builder.Logging.AddFilter("Orleans", LogLevel.Critical);
            builder.UseOrleansClient(client => cluster.Join(client).AddDashboard(options => options.HideTrace = true));
        }

        public override void Map(IEndpointRouteBuilder routes) =>
            routes.MapOrleansDashboard("/orleans").RequireAuthorization();
    }
}
