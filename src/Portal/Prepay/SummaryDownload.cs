using Rep.Operations.Prepay;
using Rep.Portal.Access;

namespace Rep.Portal.Prepay;

internal sealed class SummaryDownload(Database database, Auditor auditor, UsageSummaries summaries) : PortalPart
{
    public static string Of(AccountNumber account) => Links.To("/prepaid/summary.pdf", ("account", account));

    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/prepaid/summary.pdf", async (HttpContext http, string account) =>
            {
                var actor = await http.Actor();
                actor.Need(Permission.View);
                var pdf = await summaries.Pdf(new AccountNumber(account));
                await database.Write(auditor.Entry(actor, "ViewUsageSummary", $"customer/{account}", null));
                return Results.File(pdf, "application/pdf");
            })
            .RequireAuthorization();
}
