using Rep.Operations.Billing;
using Rep.Portal.Access;

namespace Rep.Portal.Billing;

internal sealed class BillDownloads(Database database, Auditor auditor, IssuedBills issuedBills) : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/bills/{number}/bill.pdf", async (HttpContext http, string number) =>
                Results.File(BillPaper.Pdf(await Viewed(http, number)), "application/pdf")
            )
            .RequireAuthorization();
        routes
            .MapGet("/bills/{number}/lines.xlsx", async (HttpContext http, string number) =>
                Results.File(BillSheet.Of(await Viewed(http, number)), BillSheet.MediaType, "bill.xlsx")
            )
            .RequireAuthorization();
    }

    private async Task<IssuedBill> Viewed(HttpContext http, string number)
    {
        var actor = await http.Actor();
        var bill = await issuedBills.Load(actor, new BillNumber(Links.Key(number)));
        await database.Write(auditor.Entry(actor, "ViewBill", $"customer/{bill.Row.Account}", bill.Row.Number));
        return bill;
    }
}
