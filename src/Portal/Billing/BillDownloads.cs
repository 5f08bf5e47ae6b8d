using Rep.Operations.Billing;
using Rep.Portal.Access;

namespace Rep.Portal.Billing;

internal sealed class BillDownloads(Database database, Auditor auditor, IssuedBills issuedBills) : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/bills/{number}/bill.pdf", async (HttpContext http, string number) =>
            {
                var actor = await http.Actor();
                var bill = await issuedBills.Load(actor, new BillNumber(Links.Key(number)));
                await database.Write(auditor.Entry(actor, "ViewBill", $"customer/{bill.Row.Account}", bill.Row.Number));
                return Results.File(BillPaper.Pdf(bill), "application/pdf");
            })
            .RequireAuthorization();
}
