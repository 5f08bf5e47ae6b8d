using Rep.Operations.Billing;
using Rep.Portal.Access;

namespace Rep.Portal.Billing;

internal sealed class BillDownloads : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes, Book book) =>
        routes
            .MapGet("/bills/{number}/bill.pdf", async (HttpContext http, string number) =>
            {
                var actor = await http.Actor();
                var bill = await IssuedBill.Load(book, actor, Links.Key(number));
                await book.Database.Write(
                    book.Audit(actor, "ViewBill", $"customer/{bill.Row.Account}", bill.Row.Number)
                );
                return Results.File(BillPaper.Pdf(bill), "application/pdf");
            })
            .RequireAuthorization();
}
