using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;

namespace Rep.Portal.Site;

/// <summary>Customers, agents and staff each have a cookie of their own, and none opens another's pages.</summary>
internal static class Sessions
{
    private const string OtherAccount = "other-account";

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

    /// <param name="opened">The accounts that the person has proved to be theirs. The first is shown.</param>
    public static Task Begin(HttpContext http, params IReadOnlyList<SiteUser> opened)
    {
        var others = opened.Skip(1).Select(other => new Claim(OtherAccount, $"{other.Stamp}\n{other.Subject}"));
        return Manager(http, opened[0].Role).SignInWithClaimsAsync(opened[0], isPersistent: false, others);
    }

    /// <summary>Those that they may change to. One whose password has changed since is left out.</summary>
    public static async Task<List<SiteUser>> Others(HttpContext http, Role role)
    {
        var cookie = await http.AuthenticateAsync(role.Word());
        var others = new List<SiteUser>();
        foreach (var claim in cookie.Principal?.FindAll(OtherAccount) ?? [])
        {
            var parts = claim.Value.Split('\n', 2);
            var user = await http.RequestServices.GetRequiredService<SiteUserStore>().Find(role, parts[1]);
            if (user.Stamp == parts[0])
                others.Add(user);
        }

        return others;
    }

    public static async Task<SiteUser?> Current(HttpContext http, Role role)
    {
        var cookie = await http.AuthenticateAsync(role.Word());
        return await Manager(http, role).ValidateSecurityStampAsync(cookie.Principal);
    }

    /// <summary>Ends every session of the person, so that a copy of the cookie opens nothing.</summary>
    public static async Task End(HttpContext http, Role role)
    {
        SiteUser[] opened = await Current(http, role) is { } shown ? [shown, .. await Others(http, role)] : [];
        foreach (var user in opened)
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
