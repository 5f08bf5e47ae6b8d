using System.Data.Common;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Logging;
using Rep.Formats.Tables;

namespace Rep.Portal.Frame;

/// <summary>
/// Answers a request that cannot be served: a browser with a page and a way on, and a program in plain text.
/// </summary>
internal static class Problems
{
    private const string Outage = "Rep cannot reach its database or its silos. Try again shortly.";

    /// <summary>Also keeps pages from loading anything from other hosts.</summary>
    public static async Task Guard(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.ContentSecurityPolicy =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; "
            + "base-uri 'self'; frame-ancestors 'self'";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers["Referrer-Policy"] = "same-origin";
        try
        {
            await next(http);
            if (http.Response is { StatusCode: StatusCodes.Status404NotFound, HasStarted: false, ContentType: null })
                await Answer(
                    http,
                    StatusCodes.Status404NotFound,
                    "There is no page at this address. Customers start at /my, and staff at /."
                );
        }
        catch (Exception error)
            when (error is Refusal or InputFault or NotPermittedException && !http.Response.HasStarted)
        {
            var status =
                error is NotPermittedException ? StatusCodes.Status403Forbidden : StatusCodes.Status400BadRequest;
            await Answer(http, status, error.Message);
        }
        catch (Exception error) when (IsOutage(error) && !http.Response.HasStarted)
        {
            http.RequestServices.GetRequiredService<ILogger<HealthCheck>>().LogError(error, "A request met an outage");
            http.Response.Headers.RetryAfter = "10";
            if (http.Request.Path.StartsWithSegments(Integrators.ApiCall.Root))
                await Results.Problem(Outage, statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(http);
            else
                await Answer(http, StatusCodes.Status503ServiceUnavailable, Outage);
        }
    }

    public static Task CatchExpiredSignIn(HttpContext http, RequestDelegate next) =>
        http.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false }
            ? Answer(
                http,
                StatusCodes.Status400BadRequest,
                "That form has expired. Start again, and send it once more."
            )
            : next(http);

    public static Task Answer(HttpContext http, int status, string text)
    {
        http.Response.Headers.Remove("Content-Disposition");
        var isBrowser = http.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        var answer = isBrowser
            ? new RazorComponentResult<ProblemPage>(new { Text = text }) { StatusCode = status }
            : Results.Text(text, "text/plain; charset=utf-8", statusCode: status);
        return answer.ExecuteAsync(http);
    }

    private static bool IsOutage(Exception error) =>
        error is TimeoutException or DbException { IsTransient: true } or System.Net.Sockets.SocketException;
}
