using System.Threading.RateLimiting;

namespace Rep.Portal.Site;

/// <summary>
/// Limits what one address may ask of the pages that are open to the public. Each portal counts for itself.
/// </summary>
internal sealed class SiteRateLimit(CatalogueStore catalogues) : IDisposable
{
    private static readonly string[] PublicPaths = ["/my", "/agent", "/shop", "/join", "/r", "/sign-in"];

    private readonly PartitionedRateLimiter<(string Address, int PerMinute)> limiter = PartitionedRateLimiter.Create<
        (string Address, int PerMinute),
        (string, int)
    >(caller =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ =>
            new() { PermitLimit = caller.PerMinute, Window = TimeSpan.FromMinutes(1) }
        )
    );

    public async Task Check(HttpContext http, RequestDelegate next)
    {
        if (PublicPaths.Any(path => http.Request.Path.StartsWithSegments(path)))
        {
            var perMinute = Math.Max((await catalogues.Current()).Settings<AccessSettings>().SiteRequestsPerMinute, 1);
            using var lease = limiter.AttemptAcquire(($"{http.Connection.RemoteIpAddress}", perMinute));
            if (!lease.IsAcquired)
            {
                http.Response.Headers.RetryAfter = "60";
                const string Words =
                    "Too many requests. Try again in a minute.\nDemasiadas solicitudes. Vuelva a intentarlo en un minuto.";
                await Results.Text(Words, statusCode: StatusCodes.Status429TooManyRequests).ExecuteAsync(http);
                return;
            }
        }

        await next(http);
    }

    public void Dispose() => limiter.Dispose();
}
