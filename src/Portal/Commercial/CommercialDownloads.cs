using Rep.Domain.Commercial;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Commercial;
using Rep.Operations.Commissions;
using Rep.Portal.Access;
using Rep.Portal.Site;

namespace Rep.Portal.Commercial;

/// <summary>Offers, the matrix and brokers' statements: for staff, and for the broker whose they are.</summary>
internal sealed class CommercialDownloads(
    Database database,
    CatalogueStore catalogues,
    OfferDesk offers,
    BrokerDesk brokers,
    Matrices matrices,
    BrokerStatements statements
) : PortalPart
{
    public static string PageOf(string offer) => Links.Under("commercial/offers", offer)!;

    public static string PaperOf(string offer, string paper) => $"{PageOf(offer)}/{paper}";

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/commercial/offers/{id}/{paper}", (HttpContext http, string id, string paper) =>
                ForStaff(http, async actor =>
                {
                    if (Words.Meaning<OfferPaper>(paper) is not { } kind)
                        return await Pdf(await offers.Find(actor, id));

                    var (name, content) = await offers.Document(actor, id, kind);
                    return Results.File(content, "application/octet-stream", name);
                })
            )
            .RequireAuthorization();
        routes
            .MapGet("/commercial/matrix.xlsx", (HttpRequest request) => ForStaff(request.HttpContext, _ => Matrix()))
            .RequireAuthorization();
        routes
            .MapGet(
                "/agents/{id}/statements/{month}.{format}",
                (HttpContext http, string id, string month, string format) =>
                    ForStaff(http, _ => Statement(Links.Key(id), month, format))
            )
            .RequireAuthorization();

        routes.MapGet("/agent/matrix.xlsx", (HttpRequest request) =>
            ForBroker(request.HttpContext, async broker =>
                await brokers.IsActive(broker) ? await Matrix() : throw new NotFound("matrix for you")
            )
        );
        routes.MapGet("/agent/offer.pdf", (HttpContext http, string id) =>
            ForBroker(http, async broker => await Pdf(await brokers.Own(broker, id)))
        );
        routes.MapGet("/agent/statement.{format}", (HttpContext http, string format, string month) =>
            ForBroker(http, broker => Statement(broker, month, format))
        );
    }

    private static Task<IResult> ForStaff(HttpContext http, Func<Actor, Task<IResult>> download) =>
        SiteDownloads.IfFound(http, async () =>
        {
            var actor = await http.Actor();
            actor.Need(Permission.View);
            return await download(actor);
        });

    private static Task<IResult> ForBroker(HttpContext http, Func<string, Task<IResult>> download) =>
        SiteDownloads.SignedIn(http, Role.Agent, login => download(login.Subject));

    private async Task<IResult> Pdf(Offer offer) =>
        Results.File(await OfferPapers.Pdf(database, offer, await catalogues.Current()), "application/pdf");

    private async Task<IResult> Matrix() => Results.File(await matrices.Workbook(), BillSheet.MediaType, "matrix.xlsx");

    private async Task<IResult> Statement(string broker, string month, string format) =>
        Results.File(
            await statements.File(broker, month, format),
            format == "pdf" ? "application/pdf" : "application/octet-stream",
            $"statement-{month}.{format}"
        );
}
