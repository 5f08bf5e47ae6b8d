using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Operations.TakingOver;
using Rep.Portal.Access;

namespace Rep.Portal.TakingOver;

internal sealed class TakingOverRoutes(Database database, Auditor auditor, Exporter exporter) : PortalPart
{
    public const string Home = "/admin/taking-over";

    public static string PastBill(string id) => Links.Under("past-bills", id)!;

    public override void Register(WebApplicationBuilder builder) => builder.Services.AddSingleton<DryRuns>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet($"{Home}/templates/{{table}}.{{extension}}", (HttpContext http, string table, string extension) =>
            {
                var kind = ColumnMap.Named(table) ?? throw new Refusal(ColumnMap.NoSuchTable(table));
                ColumnMap.Template(kind.Name, Attachment.Table(http, kind.Name, extension), http.Response.Body);
            })
            .RequireAuthorization();

        routes
            .MapGet($"{Home}/refused.zip", async (HttpContext http, DryRuns runs) =>
                Results.File(
                    runs.RefusedOf(await http.Actor()) ?? throw new Refusal("Your last dry run refused no rows."),
                    "application/zip",
                    "refused.zip"
                )
            )
            .RequireAuthorization();

        routes
            .MapGet($"{Home}/book.zip", async (HttpContext http) =>
            {
                Attachment.Zip(http, "book");
                await exporter.Write(await http.Actor(), "book", TableFormat.Xlsx, http.Response.Body);
            })
            .RequireAuthorization();

        routes
            .MapGet("/past-bills/{id}/bill.pdf", async (HttpContext http, string id) =>
            {
                var actor = await http.Actor();
                var pdf = await PastPdfs.Of(database, Links.Key(id))
                    ?? throw new Refusal("No PDF of that bill has been imported.");
                await database.Write(auditor.Entry(actor, "ViewBill", $"past-bill/{Links.Key(id)}", null));
                return Results.File(pdf, "application/pdf");
            })
            .RequireAuthorization();
    }
}
