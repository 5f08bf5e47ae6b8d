using System.Diagnostics;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Logging;

namespace Rep.Portal.Access;

/// <summary>
/// Staff sign in with ASP.NET Core Identity. Every request and every action looks the user up afresh.
/// </summary>
internal sealed class StaffAccess(Staff staff) : PortalPart
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    /// <summary>
    /// Signing in is not enough for a route that is kept to staff. A page says for itself what it needs.
    /// </summary>
    public static async Task NeedView(HttpContext http, RequestDelegate next)
    {
        if (
            http.GetEndpoint()?.Metadata is { } route
            && route.GetMetadata<IAuthorizeData>() is not null
            && route.GetMetadata<ComponentTypeMetadata>() is null
        )
            (await http.Actor()).Need(Permission.View);
        await next(http);
    }

    public override void Register(WebApplicationBuilder builder)
    {
        var services = builder.Services;
        services.AddAuthentication(IdentityConstants.ApplicationScheme).AddIdentityCookies();
        services
            .AddAuthorization()
            .AddCascadingAuthenticationState()
            .AddScoped<AuthenticationStateProvider, OpenSession>();
        services
            .AddIdentityCore<User>(options =>
            {
                options.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(15);
                options.User.AllowedUserNameCharacters = "";
                options.Password = new()
                {
                    RequiredLength = Staff.MinPasswordLength,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                };
            })
            .AddUserStore<UserStore>()
            .AddSignInManager()
            .AddTokenProvider<AuthenticatorTokenProvider<User>>(TokenOptions.DefaultAuthenticatorProvider);
        services.Configure<SecurityStampValidatorOptions>(options => options.ValidationInterval = TimeSpan.Zero);
        services.ConfigureApplicationCookie(options =>
            (options.Cookie.Name, options.LoginPath, options.ExpireTimeSpan) = ("rep-staff", "/sign-in", Lifetime)
        );
    }

    public override void Map(IEndpointRouteBuilder routes) =>
        routes.MapPost("/sign-out", async (HttpContext http, IAntiforgery antiforgery, SignInManager<User> signIn) =>
        {
            if (await antiforgery.IsRequestValidAsync(http))
            {
                if (http.User.Identity?.Name is { } name)
                    await staff.SignOut(name);
                await signIn.SignOutAsync();
            }

            return Results.LocalRedirect("/sign-in");
        });

    /// <summary>
    /// Ends an open page whose user has been disabled, or that has outlived its cookie, even if nobody touches it.
    /// </summary>
    private sealed class OpenSession(
        ILoggerFactory logs,
        StaffSessions staffSessions,
        Microsoft.Extensions.Hosting.IHostApplicationLifetime host
    ) : RevalidatingServerAuthenticationStateProvider(logs)
    {
        private readonly Stopwatch open = Stopwatch.StartNew();

        protected override TimeSpan RevalidationInterval => TimeSpan.FromSeconds(15);

        protected override async Task<bool> ValidateAuthenticationStateAsync(
            AuthenticationState authenticationState,
            CancellationToken cancellationToken
        ) =>
            host.ApplicationStopping.IsCancellationRequested
            || (open.Elapsed < Lifetime && await staffSessions.ActorOf(authenticationState.User) is not null);
    }
}

internal static class SignedIn
{
    /// <summary>The member of staff behind a request.</summary>
    public static async Task<Actor> Actor(this HttpContext http) =>
        await http.RequestServices.GetRequiredService<StaffSessions>().ActorOf(http.User)
        ?? throw new NotPermittedException("Sign in first.");
}
