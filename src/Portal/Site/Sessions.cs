using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

namespace Rep.Portal.Site;

/// <summary>Customers, agents and staff each have a cookie of their own, and none opens another's pages.</summary>
internal sealed class Sessions(Logins logins)
{
    public static Role RoleAt(string path) =>
        path.StartsWith(HomeOf(Role.Agent), StringComparison.OrdinalIgnoreCase) ? Role.Agent : Role.Customer;

    public static string HomeOf(Role role) => role == Role.Agent ? "/agent" : "/my";

    public static Task Begin(HttpContext http, Login login) =>
        http.SignInAsync(
            login.Role.Word(),
            new ClaimsPrincipal(
                new ClaimsIdentity(
                    [new Claim(ClaimTypes.Name, login.Subject), new Claim(nameof(Login.Stamp), login.Stamp)],
                    login.Role.Word()
                )
            )
        );

    /// <summary>Ends every session of the person, so that a copy of the cookie opens nothing.</summary>
    public async Task End(HttpContext http, Role role)
    {
        if (await Current(http, role) is { } login)
            await logins.SignOut(login);
        await http.SignOutAsync(role.Word());
    }

    public async Task<Login?> Current(HttpContext http, Role role) =>
        (await http.AuthenticateAsync(role.Word())).Principal is { Identity.Name: { } subject } user
        && await logins.Find(role, subject) is { } login
        && login.Stamp == user.FindFirstValue(nameof(Login.Stamp))
            ? login
            : null;
}
