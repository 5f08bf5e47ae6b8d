using Rep.Operations.Work;
using Rep.Portal.Access;

namespace Rep.Portal.Work;

internal sealed class WorkPart : PortalPart
{
    public override void Register(WebApplicationBuilder builder, Book book) =>
        builder.Services.AddSingleton<LatestDashboard>();

    public override void Map(IEndpointRouteBuilder routes, Book book) =>
        routes
            .MapGet("/customers/{account}/case.zip", async (HttpContext http, string account) =>
            {
                Attachment.Zip(http, "case");
                await Cases.Export(book, await http.Actor(), Links.Key(account), http.Response.Body);
            })
            .RequireAuthorization();
}
