using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;

namespace Rep.Portal.Site;

/// <summary>Customers, agents and staff each have a cookie of their own, and none opens another's pages.</summary>
internal static class Sessions
{
    public static Role RoleAt(string path) =>
        path.StartsWith(HomeOf(Role.Agent), StringComparison.OrdinalIgnoreCase) ? Role.Agent : Role.Customer;

    public static string HomeOf(Role role) => role == Role.Agent ? "/agent" : "/my";

    public static void AddTo(IServiceCollection services)
    {
        foreach (var role in Enum.GetValues<Role>())
            services
                .AddAuthentication()
                .AddCookie(role.Word(), options =>
                {
                    options.Cookie.Name = $"rep-{role.Word()}";
                    options.ExpireTimeSpan = TimeSpan.FromHours(2);
                });

        // AddIdentityCore and AddSignInManager would also replace the check of staff's sessions.
        services
            .AddSingleton<UserManager<SiteUser>>(all => all.GetRequiredService<SiteUsers>())
            .AddSingleton<IUserClaimsPrincipalFactory<SiteUser>, UserClaimsPrincipalFactory<SiteUser>>()
            .AddSingleton<IUserConfirmation<SiteUser>, DefaultUserConfirmation<SiteUser>>()
            .AddTransient<SignInManager<SiteUser>>();
    }

    public static Task Begin(HttpContext http, SiteUser user) =>
        Manager(http, user.Role).SignInAsync(user, isPersistent: false);

    public static async Task<SiteUser?> Current(HttpContext http, Role role)
    {
        var cookie = await http.AuthenticateAsync(role.Word());
        return await Manager(http, role).ValidateSecurityStampAsync(cookie.Principal);
    }

    /// <summary>Ends every session of the person, so that a copy of the cookie opens nothing.</summary>
    public static async Task End(HttpContext http, Role role)
    {
        if (await Current(http, role) is { } user)
            await Manager(http, role).UserManager.UpdateSecurityStampAsync(user);
        await http.SignOutAsync(role.Word());
    }

    private static SignInManager<SiteUser> Manager(HttpContext http, Role role)
    {
        var manager = http.RequestServices.GetRequiredService<SignInManager<SiteUser>>();
        manager.Context = http;
        manager.AuthenticationScheme = role.Word();
        return manager;
    }
}
