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
        app.Use(Problems.Guard).Use(app.Services.GetRequiredService<Site.SiteRateLimit>().Check);
        app.UseAuthentication()
            .UseAuthorization()
            .Use(Access.StaffAccess.NeedView)
            .UseAntiforgery()
            .Use(Problems.CatchExpiredSignIn);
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
}
