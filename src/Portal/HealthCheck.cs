using System.Data.Common;

namespace Rep.Portal;

public sealed class HealthCheck(CatalogueStore catalogues, ICluster cluster)
{
    public async Task<IResult> Result()
    {
        try
        {
            await catalogues.Current();
            await cluster.Grains();
            return Results.Text("Healthy");
        }
        catch (Exception error) when (error is DbException or System.Net.Sockets.SocketException or Refusal)
        {
            return Results.Text("Unhealthy", statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}
