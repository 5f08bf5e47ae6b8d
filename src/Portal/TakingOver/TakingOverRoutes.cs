using Rep.Formats.Tables;
using Rep.Operations.TakingOver;
using Rep.Portal.Access;

namespace Rep.Portal.TakingOver;

internal sealed class TakingOverRoutes : PortalPart
{
    public const string Home = "/admin/taking-over";

    public static string PastBill(string id) => Links.Under("past-bills", id)!;

    public override void Register(WebApplicationBuilder builder, Book book) =>
        builder.Services.AddSingleton(new DryRuns(book));

    public override void Map(IEndpointRouteBuilder routes, Book book)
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
                await new BookExport().Write(book, await http.Actor(), TableFormat.Xlsx, http.Response.Body);
            })
            .RequireAuthorization();

        routes
            .MapGet("/past-bills/{id}/bill.pdf", async (HttpContext http, string id) =>
            {
                var actor = await http.Actor();
                var pdf = await PastPdfs.Of(book.Database, Links.Key(id))
                    ?? throw new Refusal("No PDF of that bill has been imported.");
                await book.Database.Write(book.Audit(actor, "ViewBill", $"past-bill/{Links.Key(id)}", null));
                return Results.File(pdf, "application/pdf");
            })
            .RequireAuthorization();
    }
}
