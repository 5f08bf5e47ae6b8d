using Rep.Operations.Exports;
using Rep.Portal.Access;

namespace Rep.Portal.Wholesale;

internal sealed class WholesaleDownloads(Exporter exporter) : PortalPart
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
        "margin-by-channel",
        "margin-by-customer",
        "margin-by-tdsp",
        "settlement",
        "settlement-differences",
        "contract-margins",
        "renewals",
    ];

    public static string Href(string table) => $"/wholesale/tables/{table}.csv";

    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/wholesale/tables/{name}.csv", async (HttpContext http, string name) =>
            {
                if (!Tables.Contains(name))
                    throw new Refusal("There is no such table.");
                await exporter.Write(await http.Actor(), name, Attachment.Table(http, name, "csv"), http.Response.Body);
            })
            .RequireAuthorization();
}
