using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.WebUtilities;

namespace Rep.Portal.Frame;

internal static class Links
{
    public const string Home = "/";

    public static string? Customer(AccountNumber? account) => Under("customers", account);

    public static string? Bill(string? number) => Under("bills", number);

    public static string? ServicePoint(string? esiid) => Under("service-points", esiid);

    public static string? WorkItem(string? id) => Under("work/items", id);

    public static string? Under(string path, string? key) =>
        key is null ? null : $"/{path}/{Uri.EscapeDataString(key)}";

    /// <summary>A key from a route. ASP.NET Core decodes all of it but a slash.</summary>
    public static string Key(string routed) => routed.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>A path with those values that are not null as its query.</summary>
    public static string To(string path, params IEnumerable<(string Name, string? Value)> query) =>
        QueryHelpers.AddQueryString(path, query.Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));

    public static string SignIn(NavigationManager from) =>
        To("/sign-in", ("ReturnUrl", "/" + from.ToBaseRelativePath(from.Uri)));

    /// <summary>An address that came with a request, unless it leads to another site.</summary>
    public static string Local(string? url) =>
        url is ['/', not ('/' or '\\'), ..] && !url.Any(char.IsControl) ? url : Home;
}
