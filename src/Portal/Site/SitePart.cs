using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Rep.Portal.Site;

/// <summary>
/// Gives a <see cref="SitePage"/> an address.
/// Under <c>/my</c> it is for a signed-in customer and under <c>/agent</c> for an agent, unless it is open.
/// </summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class SiteRouteAttribute(string path) : Attribute
{
    public string Path => path;

    public bool Open { get; set; }
}

/// <summary>
/// The pages for customers and agents. They are plain forms with no script, so they work on any phone.
/// </summary>
internal sealed class SitePart : PortalPart
{
    private const int MaxFormBytes = 32 * 1024;

    public override void Register(WebApplicationBuilder builder) => Sessions.AddTo(builder.Services);

    public override void Map(IEndpointRouteBuilder routes)
    {
        foreach (var (page, route) in Marked.With<SiteRouteAttribute>())
            routes
                .MapMethods(route.Path, [HttpMethods.Get, HttpMethods.Post], async http =>
                    await (await Serve(http, page, route)).ExecuteAsync(http)
                )
                .WithMetadata(new RequestSizeLimitAttribute(MaxFormBytes));
        routes.MapGet("/r/{agent}", (string agent) =>
            Results.LocalRedirect(Links.To("/shop", ("agent", Links.Key(agent))))
        );
    }

    private static async Task<IResult> Serve(HttpContext http, Type page, SiteRouteAttribute route)
    {
        (http.Response.Headers.CacheControl, http.Response.Headers.Pragma) = ("no-cache, no-store", "no-cache");
        var role = Sessions.RoleAt(route.Path);
        var login = await Sessions.Current(http, role);
        if (login is null && !route.Open)
            return Results.LocalRedirect(
                Links.To($"{Sessions.HomeOf(role)}/sign-in", ("lang", http.Request.Query["lang"].FirstOrDefault()))
            );
        if (http.Request.ContentLength > MaxFormBytes)
            return Results.StatusCode(StatusCodes.Status413PayloadTooLarge);
        if (HttpMethods.IsPost(http.Request.Method) && !http.Request.HasFormContentType)
            throw new Refusal("This address takes only its own page's forms.");

        // A page reads its fields without waiting, and would never wake if they came after the headers.
        if (HttpMethods.IsPost(http.Request.Method))
            await http.Request.ReadFormAsync(http.RequestAborted);
        http.Features.Set(login);
        return new RazorComponentResult(page);
    }
}
