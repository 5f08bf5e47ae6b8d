using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.Features;
using Rep.Operations.Payments;
using Rep.Outside.Payments;
using Rep.Portal.Access;

namespace Rep.Portal.Payments;

internal sealed class PaymentRoutes(BankFiles bankFiles, Cards cardDesk) : PortalPart
{
    public const string Webhook = "/webhooks/stripe",
        BankFile = "/payments/bank-file";

    private const string FromStripe = "/payments/card";

    public static string BackFromStripe(NavigationManager navigation, string account) =>
        $"{navigation.ToAbsoluteUri(Links.To(FromStripe, ("account", account))).AbsoluteUri}&visit={{CHECKOUT_SESSION_ID}}";

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost(Webhook, (HttpContext http, CancellationToken cancel) => Hear(http, cancel));
        routes
            .MapGet(BankFile, async (HttpContext http, string name) =>
                Results.File(await bankFiles.Download(await http.Actor(), name), "text/plain", name)
            )
            .RequireAuthorization();
        routes
            .MapGet(FromStripe, async (HttpContext http, string account, string? visit) =>
            {
                if (!string.IsNullOrEmpty(visit))
                    await cardDesk.Finish(await http.Actor(), visit);
                return Results.Redirect(Links.Customer(new AccountNumber(account))!);
            })
            .RequireAuthorization();
    }

    private async Task<IResult> Hear(HttpContext http, CancellationToken cancel)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = CardEvent.MaxChars;
        try
        {
            using var body = new StreamReader(http.Request.Body);
            await cardDesk.ReceiveEvent(
                await body.ReadToEndAsync(cancel),
                http.Request.Headers["Stripe-Signature"],
                cancel
            );
            return Results.Ok();
        }
        catch (Exception error) when (error is CardRefusal or CardOutage or BadHttpRequestException)
        {
            return Results.Text(
                error.Message,
                statusCode: error is CardOutage
                    ? StatusCodes.Status503ServiceUnavailable
                    : StatusCodes.Status400BadRequest
            );
        }
    }
}
