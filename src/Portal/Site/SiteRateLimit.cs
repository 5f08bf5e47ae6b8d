using System.Threading.RateLimiting;

namespace Rep.Portal.Site;

/// <summary>
/// Limits what one address may ask of the pages that are open to the public. Each portal counts for itself.
/// </summary>
internal sealed class SiteRateLimit(CatalogueStore catalogues) : IDisposable
{
    private static readonly string[] SitePaths = ["/my", "/agent", "/shop", "/join", "/r", "/labels", "/documents"];

    private readonly PartitionedRateLimiter<(string Address, int PerMinute)> limiter = PartitionedRateLimiter.Create<
        (string Address, int PerMinute),
        (string, int)
    >(caller =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ =>
            new() { PermitLimit = caller.PerMinute, Window = TimeSpan.FromMinutes(1) }
        )
    );

    public static bool IsSite(PathString path) => SitePaths.Any(start => path.StartsWithSegments(start));

    public async Task Check(HttpContext http, RequestDelegate next)
    {
        if (IsSite(http.Request.Path) || http.Request.Path.StartsWithSegments("/sign-in"))
        {
            var perMinute = Math.Max((await catalogues.Current()).Settings<AccessSettings>().SiteRequestsPerMinute, 1);
            using var lease = limiter.AttemptAcquire(($"{http.Connection.RemoteIpAddress}", perMinute));
            if (!lease.IsAcquired)
            {
                http.Response.Headers.RetryAfter = "60";
                const string Words =
                    "Too many requests. Try again in a minute.\nDemasiadas solicitudes. Vuelva a intentarlo en un minuto.";
                await Problems.Answer(http, StatusCodes.Status429TooManyRequests, Words);
                return;
            }
        }

        await next(http);
    }

    public void Dispose() => limiter.Dispose();
}
