using Rep.Operations.Reconciliation;
using Rep.Portal.Access;

namespace Rep.Portal.Reconciliation;

internal sealed class BulkInsertDownload(Variances varianceDesk) : PortalPart
{
    public const string Path = "/variances/bulk-insert.csv";

    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet(Path, async (HttpContext http) =>
            {
                using var file = new MemoryStream();
                await varianceDesk.WriteUnnumbered(await http.Actor(), file);
                return Results.File(file.ToArray(), "text/csv; charset=utf-8", "marketrak-bulk-insert.csv");
            })
            .RequireAuthorization();
}
