using Rep.Formats.Tables;
using Rep.Portal.Access;

namespace Rep.Portal.Frame;

internal sealed class ErrandDownloads : PortalPart
{
    public static string RefusalsOf(Errand errand) => $"/errands/{errand.Id}/refusals.csv";

    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/errands/{id}/refusals.csv", (HttpContext http, Errands errands, string id) =>
                Write(http, errands, id)
            )
            .RequireAuthorization();

    private static async Task Write(HttpContext http, Errands errands, string id)
    {
        var errand = errands
            .Of((await http.Actor()).Name)
            .FirstOrDefault(errand => errand.Id == id && errand.Result is not null)
            ?? throw new Refusal("That result has been closed. What an import refused is under Market, Files in.");
        var format = Attachment.Table(http, "refusals", "csv");
        TableWriter.Write(
            http.Response.Body,
            format,
            ["Refusal"],
            errand.Refusals.Select(refusal => new object[] { refusal })
        );
    }
}
