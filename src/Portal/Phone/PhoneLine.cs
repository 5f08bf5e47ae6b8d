using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Rep.Domain.Catalogue;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Operations.Integrators;
using Rep.Operations.Payments;
using Rep.Portal.Integrators;
using Twilio.Security;

namespace Rep.Portal.Phone;

/// <summary>
/// Twilio's voice webhooks. A call's state is in the address that we give Twilio for its next request.
/// The signature covers that address, so nobody else can claim to have passed the ZIP code.
/// </summary>
internal sealed class PhoneLine(
    GrainClient grains,
    CatalogueStore catalogues,
    BookClock clock,
    Agents agentDesk,
    Callers callers,
    OwnBills ownBills,
    OwnOrders ownOrders,
    Wallets wallets
) : PortalPart
{
    public const string Path = "/phone";

    private static readonly string SandboxToken = ApiKeys.NewSecret();

    /// <summary>Null where there is no phone line.</summary>
    public static string? Token(Catalog catalogue) =>
        Environment.GetEnvironmentVariable("REP_TWILIO_AUTH_TOKEN") is { Length: > 0 } token ? token
        : catalogue.IsSandbox ? SandboxToken
        : null;

    /// <summary>The TwiML for one request, from Twilio or from a sandbox's keypad.</summary>
    public async Task<string> Answer(string url, IReadOnlyDictionary<string, string> form)
    {
        var state = QueryHelpers
            .ParseQuery(new Uri(url).Query)
            .ToImmutableDictionary(pair => pair.Key, pair => pair.Value.ToString());
        var menu = new MainMenu(
            grains,
            clock,
            agentDesk,
            callers,
            ownBills,
            ownOrders,
            wallets,
            await catalogues.Current(),
            new PhoneCall(state, form)
        );
        return (await menu.Answer()).ToString();
    }

    public override void Map(IEndpointRouteBuilder routes) => routes.MapPost(Path, async (HttpRequest request) =>
        {
            var site = (await catalogues.Current()).Settings<ShopSettings>().SiteUrl?.TrimEnd('/')
                ?? $"{request.Scheme}://{request.Host}";
            var form = QueryHelpers
                .ParseQuery(Encoding.UTF8.GetString(await Gateway.Body(request)))
                .ToDictionary(field => field.Key, field => field.Value.ToString());
            var url = site + request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
            var signature = request.Headers["X-Twilio-Signature"].ToString();
            if (
                Token(await catalogues.Current()) is not { } token
                || signature.Length == 0
                || !new RequestValidator(token).Validate(url, form, signature)
            )
                throw new NotPermittedException(
                    "The request is not signed by Twilio. Check REP_TWILIO_AUTH_TOKEN, and the setting siteUrl."
                );

            return Results.Text(await Answer(url, form), "text/xml; charset=utf-8");
        });
}
