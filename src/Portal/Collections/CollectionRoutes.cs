using Rep.Operations.Billing;
using Rep.Operations.Collections;
using Rep.Portal.Access;

namespace Rep.Portal.Collections;

internal sealed class CollectionRoutes(LetterPaper letterPaper, PrintBatches printBatches) : PortalPart
{
    private const string Letters = "/letters/pdf";
    private const string Batches = "/letters/batch";

    public static string PrintBatch(string name) => Links.To(Batches, ("name", name));

    public static string Letter(string id) => Links.To(Letters, ("id", id));

    public static string Tab(string tab, string? account = null) =>
        Links.To($"/collections/list/{tab}", ("account", account));

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet(Batches, async (HttpContext http, string name) =>
                Results.File(
                    await printBatches.Download(await http.Actor(), name),
                    "application/pdf",
                    Path.GetFileName(name)
                )
            )
            .RequireAuthorization();
        routes
            .MapGet(Letters, async (HttpContext http, string id) =>
                Results.File(await letterPaper.Pdf(await http.Actor(), id), "application/pdf")
            )
            .RequireAuthorization();
    }
}
