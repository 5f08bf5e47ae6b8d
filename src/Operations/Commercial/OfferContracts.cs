using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Storage.Commercial;

namespace Rep.Operations.Commercial;

/// <summary>Turns a signed offer into an account, its contracts and their orders.</summary>
public sealed class OfferContracts(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Outbox outbox,
    Ordering ordering,
    OfferDesk desk
)
{
    /// <param name="version">The one that was signed. Null takes the latest.</param>
    /// <returns>False if it had been accepted already.</returns>
    public async Task<bool> Accept(Actor actor, string id, InputFile signed, int? version = null)
    {
        actor.Need(Permission.EditCustomers);
        await using var only = await database.Lock(OfferDesk.Lock);
        if ((await desk.Find(actor, id)).Status == OfferStatus.Accepted)
            return false;

        var today = await clock.Today();
        var offer = await desk.Open(actor, id);
        if (offer.StatusOn(today) != OfferStatus.Offered)
            throw new Refusal(
                offer.Price is null
                    ? $"Offer {offer.Id} has no price yet."
                    : $"Offer {offer.Id} expired on {offer.Expires?.Iso()}. Price it again, and have that signed."
            );
        if (version is not null && version != offer.Version)
            throw new Refusal(
                $"Offer {offer.Id} has been priced again since version {version}. It is now {offer.Price!.PerKwh.Spelled()} a kWh."
            );

        offer = offer with { Status = OfferStatus.Accepted, Accepted = today };
        var document = OfferDesk.DocumentOf(offer.Id, OfferPaper.Signed, signed);
        var rows = await Place(offer, MeterStage.Priced, today);
        if (!rows.OfType<OfferMeter>().Any(meter => meter.Stage != MeterStage.Held))
            throw new Refusal($"None of its meters can be enrolled. {rows.OfType<OfferMeter>().First().Problem}");

        Row[] all = [offer, document, .. await Opening(offer), .. rows];
        await auditor.Change(
            actor,
            Permission.PlaceOrders,
            "AcceptOffer",
            $"offer/{offer.Id}",
            signed.Name,
            transaction => transaction.Write(all)
        );
        await outbox.Settle();
        return true;
    }

    /// <summary>Places the orders whose start has come within the market's reach.</summary>
    internal async Task<int> PlaceWaiting(string id, LocalDate today)
    {
        await using var only = await database.Lock(OfferDesk.Lock);
        var offer = (await database.OfferOf(id))!;
        if (!IsInReach(offer, await catalogues.Current(), today))
            return 0;

        var rows = await Place(offer, MeterStage.AwaitingOrder, today);
        await database.Write(rows);
        return rows.OfType<MessageRow>().Count();
    }

    private static bool IsInReach(Offer offer, Catalog catalogue, LocalDate today) =>
        offer.Terms.Start.DaysSince(today) <= catalogue.Settings<MarketSettings>().OrderDaysAhead;

    private async Task<Row[]> Opening(Offer offer)
    {
        var terms = offer.Terms;
        if (await database.StateOf<Customer>(offer.Account) is { Contact: not null })
            return terms.DueDays is null ? [] : [Message(offer.Account, new SetNetTerms(terms.DueDays))];

        var contact = new Contact(terms.Name)
        {
            Email = terms.Email,
            Phone = terms.Phone,
            Delivery = terms.Email is null ? DeliveryChannel.Print : DeliveryChannel.Email,
        };
        return
        [
            Message(
                offer.Account,
                new OpenAccount(contact, CustomerClass.Commercial) { OneBill = true, DueDays = terms.DueDays }
            ),
        ];
    }

    /// <summary>The meters at a stage, each with the message that moves it on.</summary>
    private async Task<List<Row>> Place(Offer offer, MeterStage stage, LocalDate today)
    {
        var catalogue = await catalogues.Current();
        var product = catalogue.Product(offer.Terms.Product, offer.Price!.Priced)!;
        var supplies = ((await database.StateOf<Customer>(offer.Account))?.Supplies ?? [])
            .OrderBy(supply => supply.Number)
            .ToLookup(supply => supply.EsiId);
        var promised = (await database.MetersAwaitingOrders(besides: offer.Id)).ToLookup(
            each => each.Esiid,
            each => each.Offer
        );
        var rows = new List<Row>();
        var hasDocuments = false;
        foreach (
            var listed in await ListedMeter.Load(
                database,
                (await database.MetersOfOffer(offer.Id)).Where(meter => meter.Stage == stage)
            )
        )
        {
            try
            {
                if (listed.ReasonToHold(offer, product) is { } reason)
                    throw new Refusal(reason);
                if (promised[listed.Meter.Esiid].FirstOrDefault() is { } other)
                    throw new Refusal($"It is on offer {other}, which has been accepted.");

                // A small business gets a contract's usual documents, once for all its meters.
                var needsDocuments = !hasDocuments && listed.Class != CustomerClass.Commercial;
                var contract = offer.ContractFor(listed.Meter, offer.Terms.Start) with
                {
                    DocumentsDue = needsDocuments,
                };
                rows.AddRange(
                    listed.IsServedFor(offer.Account)
                        ? Renew(listed, offer, contract, supplies[listed.EsiId].Last(), catalogue)
                    : IsInReach(offer, catalogue, today) ? await Enrol(listed, offer, contract, catalogue)
                    : [listed.Meter with { Stage = MeterStage.AwaitingOrder }]
                );
                hasDocuments |= needsDocuments;
            }
            catch (Refusal refusal)
            {
                rows.Add(listed.Meter.Held(refusal.Message));
            }
        }

        return rows;
    }

    private Row[] Renew(ListedMeter listed, Offer offer, Contract contract, Supply supply, Catalog catalogue)
    {
        var from = RenewContract.Begins(supply, contract.From, catalogue);
        return from < contract.End
            ?
            [
                listed.Meter with
                {
                    Stage = MeterStage.Renewed,
                },
                Message(offer.Account, new RenewContract(listed.EsiId, contract with { From = from })),
            ]
            : throw new Refusal($"It is under contract until {from.Iso()}.");
    }

    private async Task<Row[]> Enrol(ListedMeter listed, Offer offer, Contract contract, Catalog catalogue)
    {
        var terms = new Terms(contract, listed.TaxArea(catalogue)) { Class = listed.Class };
        var form = listed.Order(listed.Enrolment, offer, contract.From) with
        {
            Enrolment = new(offer.Account, null, listed.Premise, terms),
        };
        var (point, order) = await ordering.Draft(form);
        var reference = Order.ReferenceFor($"{offer.Request}/{listed.Meter.Esiid}/enrol");
        return
        [
            listed.Meter with
            {
                Stage = MeterStage.Ordered,
            },
            Message(point.Text, order with { Reference = reference }),
        ];
    }

    private MessageRow Message<TState>(string key, Message<TState> message)
        where TState : IState<TState> => outbox.Message(Envelope.For(key, message), "offer");
}

/// <summary>Each night, prices the offers whose history has all come, and places the orders that were too early.</summary>
internal sealed class FollowOffers(Database database, Outbox outbox, OfferPricing pricing, OfferContracts contracts)
    : Job
{
    public override Permission Permission => Permission.PlaceOrders;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var priced = 0;
        var orders = 0;
        foreach (var id in await database.OffersAt(OfferStatus.Accepted, MeterStage.AwaitingOrder))
            orders += await contracts.PlaceWaiting(id, today);
        foreach (var id in await database.OffersAt(OfferStatus.Requested, MeterStage.AwaitingHistory))
        {
            if (await database.OfferOf(id) is { IsOpen: true } offer && offer.Terms.Start > today)
                priced += (await pricing.Price(Actor.Scheduler, id, waits: true)).Price is null ? 0 : 1;
        }

        if (priced + orders == 0)
            return null;

        await outbox.Settle(cancel);
        return $"offers priced: {priced}; orders placed: {orders:N0}";
    }
}
