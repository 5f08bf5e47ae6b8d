using Microsoft.AspNetCore.Components;
using Rep.Domain.Commercial;
using Rep.Operations.Commercial;
using Rep.Portal.Site;

namespace Rep.Portal.Commercial;

/// <summary>A page for a signed-in broker. It takes no broker from the request.</summary>
public abstract class BrokerPage : SitePage
{
    private protected string Broker => Login!.Subject;

    [Inject]
    private protected BrokerDesk Desk { get; set; } = null!;

    private protected string StatusOf(Offer offer) =>
        offer.StatusOn(Today) switch
        {
            OfferStatus.Requested => Say("No price yet"),
            OfferStatus.Offered => Say("Good through {0}", Words.Date(offer.Expires!.Value)),
            OfferStatus.Expired => Say("Expired"),
            OfferStatus.Accepted => Say("Accepted"),
            _ => Say("Withdrawn"),
        };

    private protected async Task ThrowIfNotActive()
    {
        if (!await Desk.IsActive(Broker))
            throw new NotFound("such page for you");
    }
}
