using Rep.Operations.Accounting;
using Rep.Portal.Access;

namespace Rep.Portal.Accounting;

internal sealed class ReportDownloads(ReportDays reportDays, Reports reports) : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet(
                "/reports/{name}/table.{extension}",
                async (HttpContext http, string name, string extension, string? from, string? to) =>
                {
                    var report = reports.Named(name);
                    var days = await reportDays.Read(from, to);
                    await reports.Export(
                        await http.Actor(),
                        report.Name,
                        days.From,
                        days.To,
                        Attachment.Table(http, report.Name, extension),
                        http.Response.Body
                    );
                }
            )
            .RequireAuthorization();
}
