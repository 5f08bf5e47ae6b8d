using Rep.Operations.Work;
using Rep.Storage.Billing;

namespace Rep.Portal.Admin;

public partial class HealthPage
{
    private QueueLengths counts;
    private List<(string Address, string Status)> silos = [];

    private bool HasDashboard =>
        Routes
            .Endpoints.OfType<RouteEndpoint>()
            .Any(route => route.RoutePattern.RawText?.StartsWith("/orleans", StringComparison.Ordinal) == true);

    private protected override async Task Load()
    {
        counts = await Database.QueueLengths();
        try
        {
            silos = await Silos().WaitAsync(TimeSpan.FromSeconds(10));
        }
        catch (Exception error) when (error is TimeoutException or Orleans.Runtime.OrleansException)
        {
            silos = [("No silo answers. Start one with 'rep silo'.", "Down")];
        }
    }

    private async Task<List<(string, string)>> Silos() =>
        [
            .. (await (await Cluster.Grains()).GetGrain<Orleans.Runtime.IManagementGrain>(0).GetHosts())
                .OrderByDescending(silo => silo.Key.Generation)
                .Take(50)
                .Select(silo => ($"{silo.Key.Endpoint}", $"{silo.Value}")),
        ];

    private Task Verify() => Act(() => InBackground("Verify", _ => NightlyProof.Prove(Actor)));
}
