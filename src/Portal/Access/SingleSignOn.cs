using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;

namespace Rep.Portal.Access;

/// <summary>
/// OpenID Connect for staff. The provider says who someone is, and an administrator says which user that is: nobody is
/// let in for having a familiar name or e-mail address.
/// </summary>
internal sealed class SingleSignOn(Database database, Auditor auditor) : PortalPart
{
    public const string Start = "/sign-in/provider";
    private const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    private Uri? authority;

    public override void Register(WebApplicationBuilder builder)
    {
        if (builder.Configuration["REP_OIDC_AUTHORITY"] is not { Length: > 0 } address)
            return;
        if (
            !Uri.TryCreate(address, UriKind.Absolute, out authority)
            || !(authority.Scheme == Uri.UriSchemeHttps || authority.IsLoopback)
        )
            throw new Refusal("REP_OIDC_AUTHORITY must be an address that starts with https://.");
        var client = builder.Configuration["REP_OIDC_CLIENT_ID"]
            ?? throw new Refusal("REP_OIDC_AUTHORITY is set, so REP_OIDC_CLIENT_ID is needed too.");

        builder
            .Services.AddAuthentication()
            .AddOpenIdConnect(Scheme, options =>
            {
                (options.Authority, options.ClientId, options.ClientSecret) = (
                    address,
                    client,
                    builder.Configuration["REP_OIDC_CLIENT_SECRET"]
                );
                (options.SignInScheme, options.RequireHttpsMetadata, options.MapInboundClaims) = (
                    IdentityConstants.ExternalScheme,
                    !authority.IsLoopback,
                    false
                );
                (options.ResponseType, options.ResponseMode) = ("code", "query");
                foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
                    (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
                options.Events.OnRemoteFailure = _ =>
                    throw new NotPermittedException("The provider did not sign you in. Go back, and try again.");
            });
    }

    public override void Map(IEndpointRouteBuilder routes)
    {
        if (authority is null)
            return;

        routes.MapGet(Start, async (HttpContext http, string? returnUrl) =>
        {
            try
            {
                await http.ChallengeAsync(
                    Scheme,
                    new() { RedirectUri = Links.To($"{Start}/done", ("ReturnUrl", returnUrl)) }
                );
            }
            catch (InvalidOperationException)
            {
                throw new Refusal(
                    $"The sign-in provider at {authority} cannot be reached. Try again, or sign in with a password."
                );
            }
        });
        routes.MapGet($"{Start}/done", async (HttpContext http, SignInManager<User> signIn, string? returnUrl) =>
        {
            var subject = (await http.AuthenticateAsync(IdentityConstants.ExternalScheme)).Principal?.FindFirstValue(
                "sub"
            ) ?? throw new NotPermittedException("Sign in first.");
            await http.SignOutAsync(IdentityConstants.ExternalScheme);
            var user = await database.UserSignedOnAs(subject);
            await database.Write(
                auditor.Entry(
                    new Actor(user?.Name ?? "unknown", new HashSet<Permission>()),
                    user is null ? "SignInRefused" : "SignIn",
                    $"user/{user?.Name}",
                    $"single sign-on as {subject}"
                )
            );
            await signIn.SignInAsync(
                user
                    ?? throw new NotPermittedException(
                        $"No user here has your single sign-on. Ask an administrator to give yours the subject {subject}"
                    ),
                isPersistent: false
            );
            return Results.LocalRedirect(Links.Local(returnUrl));
        });
    }
}
