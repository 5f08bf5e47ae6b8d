using System.Data.Common;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.StaticWebAssets;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MudBlazor.Services;
using Rep.Formats.Tables;

namespace Rep.Portal;

/// <summary>
/// A feature's HTTP routes and services.
/// A route is open to all unless it says <c>RequireAuthorization()</c>, which means staff who may view the book.
/// </summary>
public abstract class PortalPart
{
    public virtual void Register(WebApplicationBuilder builder) { }

    public virtual void Map(IEndpointRouteBuilder routes) { }
}

public static class PortalHost
{
    public const string DefaultUrl = "http://127.0.0.1:5000";

    /// <param name="urls">
    /// As in ASP.NET Core. Without them, its own variables apply, and then <see cref="DefaultUrl"/>.
    /// </param>
    public static async Task<WebApplication> Start(Book book, string? urls, params PortalPart[] more)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ApplicationName = "rep",
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
            }
        );
        builder.WebHost.UseUrls(urls ?? builder.Configuration["urls"] ?? DefaultUrl);
        StaticWebAssetsLoader.UseStaticWebAssets(builder.Environment, builder.Configuration);
        builder
            .Logging.ClearProviders()
            .AddSimpleConsole(options => options.SingleLine = true)
            .AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.AspNetCore.StaticFiles", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(1));
        KeyRing
            .AddTo(PortalServices.Add(builder.Services, book), book.Database)
            .AddSingleton<Site.SiteRateLimit>()
            .AddSingleton<Errands>()
            .AddMudServices(options =>
            {
                options.SnackbarConfiguration.PositionClass = MudBlazor.Defaults.Classes.Position.BottomRight;
                options.SnackbarConfiguration.ShowTransitionDuration = options
                    .SnackbarConfiguration
                    .HideTransitionDuration = 120;
                options.SnackbarConfiguration.PreventDuplicates = false;
            });
        builder.Services.AddRazorComponents().AddInteractiveServerComponents();
        PortalPart[] parts = [.. more, .. PortalServices.PartsOf(book)];
        foreach (var part in parts)
            part.Register(builder);

        var app = builder.Build();
        app.Use(Guard).Use(app.Services.GetRequiredService<Site.SiteRateLimit>().Check);
        app.UseAuthentication().UseAuthorization().Use(Access.StaffAccess.NeedView).UseAntiforgery();
        app.MapStaticAssets();
        app.MapGet("/health/live", () => "Healthy");
        app.MapGet("/health", () => app.Services.GetRequiredService<HealthCheck>().Result());
        foreach (var part in parts)
            part.Map(app);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        try
        {
            await app.StartAsync();
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Keeps pages from loading anything from other hosts, and answers a route's refusal or outage in words.
    /// </summary>
    private static async Task Guard(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.ContentSecurityPolicy =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; base-uri 'self'; frame-ancestors 'self'";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        http.Response.Headers["Referrer-Policy"] = "same-origin";
        try
        {
            await next(http);
            if (http.Response is { StatusCode: StatusCodes.Status404NotFound, HasStarted: false, ContentType: null })
                await Results
                    .Text(
                        "There is no page at this address. Customers start at /my, and staff at /.",
                        statusCode: StatusCodes.Status404NotFound
                    )
                    .ExecuteAsync(http);
        }
        catch (Exception error)
            when (error is Refusal or InputFault or NotPermittedException && !http.Response.HasStarted)
        {
            http.Response.Headers.Remove("Content-Disposition");
            await Results
                .Text(
                    error.Message,
                    "text/plain; charset=utf-8",
                    statusCode: error is NotPermittedException
                        ? StatusCodes.Status403Forbidden
                        : StatusCodes.Status400BadRequest
                )
                .ExecuteAsync(http);
        }
        catch (Exception error)
            when (error is TimeoutException or DbException { IsTransient: true } or System.Net.Sockets.SocketException
                && !http.Response.HasStarted
            )
        {
            const string Outage = "Rep cannot reach its database or its silos. Try again shortly.";
            http.RequestServices.GetRequiredService<ILogger<HealthCheck>>().LogError(error, "A request met an outage");
            http.Response.Headers.Remove("Content-Disposition");
            http.Response.Headers.RetryAfter = "10";
            await (
                http.Request.Path.StartsWithSegments(Integrators.ApiCall.Root)
                    ? Results.Problem(Outage, statusCode: StatusCodes.Status503ServiceUnavailable)
                    : Results.Text(Outage, statusCode: StatusCodes.Status503ServiceUnavailable)
            ).ExecuteAsync(http);
        }
    }
}
