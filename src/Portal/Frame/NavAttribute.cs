using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Frame;

/// <summary>
/// Puts a page in the navigation, under its shortest route.
/// Today is at 10, Worklists at 20, Customers at 30, Products at 70 and Admin at 99.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NavAttribute(string label, string icon, int order) : Attribute
{
    public static readonly IReadOnlyList<(NavAttribute Nav, string[] Hrefs)> All =
    [
        .. Marked
            .With<NavAttribute>()
            .OrderBy(page => page.Mark.Order)
            .Select(page =>
                (
                    page.Mark,
                    page.Type.GetCustomAttributes<RouteAttribute>()
                        .Select(route => route.Template.Split("/{")[0])
                        .OrderBy(route => route.Length)
                        .ToArray()
                )
            ),
    ];

    public string Label => label;

    public string Icon => icon;

    public int Order => order;

    public Permission Needs { get; set; } = Permission.View;
}

internal static class Marked
{
    public static IEnumerable<(Type Type, T Mark)> With<T>()
        where T : Attribute =>
        typeof(Marked)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetCustomAttributes<T>().Select(mark => (type, mark)));
}
