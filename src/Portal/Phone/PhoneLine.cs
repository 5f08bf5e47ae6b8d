using Microsoft.AspNetCore.WebUtilities;
using Rep.Operations.Commissions;
using Rep.Operations.Customers;
using Rep.Operations.Payments;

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
            var (url, form) = await TwilioRequest.Read(request, await catalogues.Current());
            return Results.Text(await Answer(url, form), "text/xml; charset=utf-8");
        });
}
