using Rep.Portal.Access;

namespace Rep.Portal.Lists;

internal sealed class ListDownloads : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes, Book book) =>
        routes
            .MapGet("/lists/{name}.{extension}", async (HttpContext http, string name, string extension) =>
            {
                var list = Listing.All.FirstOrDefault(l => l.Name == name)
                    ?? throw new Refusal("There is no such list.");
                var query = Listing.QueryIn(http.Request.QueryString.Value ?? "", await book.Today());
                await list.Export(
                    book,
                    await http.Actor(),
                    query,
                    Attachment.Table(http, list.Name, extension),
                    http.Response.Body
                );
            })
            .RequireAuthorization();
}
