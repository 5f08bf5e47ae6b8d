using Rep.Formats.Tables;
using Rep.Portal.Access;

namespace Rep.Portal.Lists;

internal sealed class ListDownloads(Database database, BookClock clock, Auditor auditor) : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/lists/{name}.{extension}", async (HttpContext http, string name, string extension) =>
            {
                var list = Listing.All.FirstOrDefault(l => l.Name == name)
                    ?? throw new Refusal("There is no such list.");
                var query = Listing.QueryIn(http.Request.QueryString.Value ?? "", await clock.Today());
                await Export(
                    await http.Actor(),
                    list,
                    query,
                    Attachment.Table(http, list.Name, extension),
                    http.Response.Body
                );
            })
            .RequireAuthorization();

    public async Task Export(Actor actor, Listing list, ListQuery query, TableFormat format, Stream output)
    {
        actor.Need(list.Needs);
        actor.Need(Permission.Export);
        await database.Write(auditor.Entry(actor, "Export", $"list/{list.Name}", StoredJson.Write(query.Values)));
        await list.Write(database, query, format, output);
    }
}
