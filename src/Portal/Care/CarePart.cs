using Rep.Operations.Access;
using Rep.Operations.Care;
using Rep.Portal.Access;
using Rep.Storage.Care;

namespace Rep.Portal.Care;

internal sealed class CarePart(Cases cases) : PortalPart
{
    public static string FileOf(CaseNote note) => Links.Under("cases/files", note.Id)!;

    public static string PageOf(string bulkChange) => Links.Under("customers-in-bulk", bulkChange)!;

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/customers/{account}/case.zip", async (HttpContext http, string account) =>
            {
                Attachment.Zip(http, "case");
                await cases.Export(await http.Actor(), new AccountNumber(Links.Key(account)), http.Response.Body);
            })
            .RequireAuthorization();

        // Whatever it is, it is saved and never shown, so a page that someone attached cannot run as ours.
        routes
            .MapGet("/cases/files/{note}", async (HttpContext http, string note) =>
            {
                var (name, content) = await cases.File(await http.Actor(), note);
                return Results.File(content, "application/octet-stream", name);
            })
            .RequireAuthorization();
    }
}
