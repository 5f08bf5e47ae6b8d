using Rep.Operations.Exports;
using Rep.Portal.Access;

namespace Rep.Portal.Wholesale;

internal sealed class WholesaleDownloads : PortalPart
{
    private static readonly string[] Tables =
    [
        "forecast",
        "forecast-errors",
        "forecast-coverage",
        "position",
        "proposed-blocks",
        "stress",
        "margin",
    ];

    public static string Href(string table) => $"/wholesale/tables/{table}.csv";

    public override void Map(IEndpointRouteBuilder routes, Book book) =>
        routes
            .MapGet("/wholesale/tables/{name}.csv", async (HttpContext http, string name) =>
            {
                var export = Export.All.FirstOrDefault(e => e.Name == name && Tables.Contains(name))
                    ?? throw new Refusal("There is no such table.");
                await export.Write(
                    book,
                    await http.Actor(),
                    Attachment.Table(http, export.Name, "csv"),
                    http.Response.Body
                );
            })
            .RequireAuthorization();
}
