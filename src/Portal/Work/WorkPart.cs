using Rep.Operations.Work;
using Rep.Portal.Access;

namespace Rep.Portal.Work;

internal sealed class WorkPart(Cases cases) : PortalPart
{
    public override void Register(WebApplicationBuilder builder) => builder.Services.AddSingleton<LatestDashboard>();

    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/customers/{account}/case.zip", async (HttpContext http, string account) =>
            {
                Attachment.Zip(http, "case");
                await cases.Export(await http.Actor(), new AccountNumber(Links.Key(account)), http.Response.Body);
            })
            .RequireAuthorization();
}
