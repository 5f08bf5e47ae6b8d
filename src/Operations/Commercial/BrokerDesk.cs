using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Commissions;
using Rep.Formats.Tables;
using Rep.Storage.Commercial;
using Rep.Storage.Commissions;

namespace Rep.Operations.Commercial;

/// <summary>What a signed-in broker may do, which is only with their own offers and contracts.</summary>
public sealed class BrokerDesk(
    Database database,
    CatalogueStore catalogues,
    OfferDesk desk,
    OfferPricing pricing,
    Renewals renewals
)
{
    /// <summary>A product is theirs to sell only if its channels name brokers.</summary>
    public static IEnumerable<Product> Products(Catalog catalogue, LocalDate today) =>
        catalogue
            .ProductsOn(today)
            .Where(product => OfferDesk.IsQuotable(product) && product.Channels.Contains(SalesChannel.Broker));

    public async Task<bool> IsActive(string broker) =>
        await database.AgentOf(broker) is { Kind: AgentKind.Broker, Status: AgentStatus.Active };

    public async Task<Offer> Own(string broker, string id) =>
        await database.OfferOf(id) is { } offer && offer.Broker == broker ? offer : throw new NotFound($"offer {id}");

    /// <summary>It is priced at once if no history has to come.</summary>
    /// <param name="renewal">One of their own contracts, whose meters it is for in place of a list.</param>
    public async Task<Offer> Request(
        string broker,
        OfferTerms terms,
        InputFile? list,
        Renewal? renewal,
        string request,
        LocalDate today
    )
    {
        var actor = await ActorOf(broker);
        var catalogue = await catalogues.Current();
        var mostAdvance = catalogue.Settings<CommercialSettings>().MostAdvanceShare;
        if (!Products(catalogue, today).Any(product => product.Code == terms.Product))
            throw new FieldRefusal("product", $"There is no product {terms.Product}.");
        if (terms.AdvanceShare > mostAdvance)
            throw new FieldRefusal(
                "advanceShare",
                $"An advance is at most {(mostAdvance * 100).Spelled()}% of a year's fee."
            );

        var meters = renewal is null ? list! : await renewals.MetersOf(renewal);
        var offer = await desk.Request(
            actor,
            terms with
            {
                Broker = broker,
                Margin = null,
            },
            meters,
            renewal?.Account.Text,
            request
        );
        return offer.Version == 0 ? await pricing.Price(actor, offer.Id, waits: true) : offer;
    }

    public async Task<Offer> Price(string broker, string id) =>
        await pricing.Price(await ActorOf(broker), (await Own(broker, id)).Id);

    private async Task<Actor> ActorOf(string broker) =>
        await IsActive(broker)
            ? new($"{broker} (broker)", new HashSet<Permission> { Permission.View, Permission.PlaceOrders })
            : throw new Refusal("Only an active broker can ask for a quote.");
}
