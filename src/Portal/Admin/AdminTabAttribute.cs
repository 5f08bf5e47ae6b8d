using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Rep.Portal.Admin;

/// <summary>Puts a page among the tabs of Admin.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class AdminTabAttribute(string label, int order, Permission needs = Permission.Administer) : Attribute
{
    public static readonly IReadOnlyList<(AdminTabAttribute Mark, string Href)> All =
    [
        .. Marked
            .With<AdminTabAttribute>()
            .OrderBy(page => page.Mark.Order)
            .Select(page => (page.Mark, page.Type.GetCustomAttributes<RouteAttribute>().First().Template)),
    ];

    public string Label => label;

    public int Order => order;

    public Permission Needs => needs;
}
