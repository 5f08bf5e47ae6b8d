using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Storage.Commercial;
using Rep.Storage.Commissions;
using Rep.Storage.Customers;

namespace Rep.Operations.Commercial;

/// <summary>Takes a request for a quote, asks the market for its meters' history, and keeps its papers.</summary>
public sealed class OfferDesk(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Outbox outbox,
    Ordering ordering,
    AccountNumbers accountNumbers
)
{
    /// <summary>Held by whatever changes an offer.</summary>
    internal const string Lock = "offers";

    private const int MostDocumentBytes = 20 << 20;
    private const int MostMonthsAhead = 24;
    private const int FirstNumber = 1001;

    public async Task<Offer> Find(Actor actor, string id)
    {
        actor.Need(Permission.View);
        return await database.OfferOf(id.Trim().ToUpperInvariant()) ?? throw new NotFound($"offer {id}");
    }

    /// <param name="account">One that the book has, for a renewal or more meters. With none, accepting opens one.</param>
    /// <param name="request">The same request makes one offer.</param>
    public async Task<Offer> Request(Actor actor, OfferTerms terms, InputFile list, string? account, string request)
    {
        actor.Need(Permission.PlaceOrders);
        await using var only = await database.Lock(Lock);
        if (await database.OfferByRequest(request) is { } made)
            return made;

        var today = await clock.Today();
        terms = await Checked(terms, today);
        if (terms.Margin is not null)
            actor.Need(Permission.ManageWholesale);

        var number = FirstNumber + await database.CountOffers();
        var holder = account is null ? await NewAccount(number) : await accountNumbers.AsTyped(account);
        var offer = new Offer(
            $"Q{number}",
            holder,
            terms.Name,
            terms.Broker,
            OfferStatus.Requested,
            today,
            actor.Name,
            request,
            terms
        );
        return await SaveList(actor, offer, MeterList.Read(offer.Id, list), "RequestOffer");
    }

    /// <summary>Puts a corrected list in place of its meters. Any price that it had is withdrawn.</summary>
    public async Task<Offer> ReplaceList(Actor actor, string id, InputFile list)
    {
        await using var only = await database.Lock(Lock);
        var offer = await Open(actor, id);
        var asked = (await database.MetersOfOffer(offer.Id))
            .Where(meter => meter is { History: not null, Stage: not MeterStage.Held })
            .ToDictionary(meter => meter.Esiid, meter => meter.History);
        var meters = MeterList
            .Read(offer.Id, list)
            .ConvertAll(meter => meter with { History = asked.GetValueOrDefault(meter.Esiid) });
        return await SaveList(
            actor,
            offer with
            {
                Status = OfferStatus.Requested,
                Price = null,
                Expires = null,
                Version = offer.Version + 1,
            },
            meters,
            "ReplaceOfferList"
        );
    }

    public async Task Withdraw(Actor actor, string id)
    {
        await using var only = await database.Lock(Lock);
        var offer = await Open(actor, id);
        await auditor.Change(actor, Permission.PlaceOrders, "WithdrawOffer", $"offer/{offer.Id}", null, transaction =>
            transaction.Write(offer with { Status = OfferStatus.Withdrawn })
        );
    }

    public async Task KeepAuthority(Actor actor, string id, InputFile letter)
    {
        var document = DocumentOf((await Find(actor, id)).Id, OfferPaper.Authority, letter);
        await auditor.Change(
            actor,
            Permission.PlaceOrders,
            "KeepAuthority",
            $"offer/{document.Offer}",
            letter.Name,
            transaction => transaction.Write(document)
        );
    }

    public async Task<(string Name, byte[] Content)> Document(Actor actor, string id, OfferPaper kind) =>
        await database.DocumentOfOffer((await Find(actor, id)).Id, kind) is { } document
            ? (document.Name, Convert.FromBase64String(document.Content))
            : throw new NotFound("such document");

    internal static OfferDocument DocumentOf(string offer, OfferPaper kind, InputFile file) =>
        file.Head(MostDocumentBytes + 1) is { Length: > 0 and <= MostDocumentBytes } bytes
            ? new(offer, kind, file.Name, Convert.ToBase64String(bytes))
            : throw new InputFault(
                file.Name,
                $"A document is not empty, and has at most {MostDocumentBytes >> 20} MB."
            );

    internal async Task<Offer> Open(Actor actor, string id)
    {
        var offer = await Find(actor, id);
        return offer.IsOpen ? offer : throw new Refusal($"Offer {offer.Id} has been {offer.Status.Phrase()}.");
    }

    private async Task<Offer> SaveList(Actor actor, Offer offer, List<OfferMeter> meters, string action)
    {
        var product = (await catalogues.Current()).Product(offer.Terms.Product, offer.Requested)!;
        var requests = new List<Row>();
        foreach (var listed in await ListedMeter.Load(database, meters))
        {
            if (listed.Meter.Stage != MeterStage.Held)
                meters[listed.Meter.Line - 1] = await AskForHistory(listed, offer, product, requests) with
                {
                    Address = string.Join(", ", listed.Premise.Address.Lines),
                };
        }

        await auditor.Change(
            actor,
            Permission.PlaceOrders,
            action,
            $"offer/{offer.Id}",
            $"{meters.Count} meters",
            async transaction =>
            {
                await transaction.ForgetMetersAfter(offer.Id, meters.Count);
                await transaction.Write([offer, .. meters, .. requests]);
            }
        );
        await outbox.Settle();
        return offer;
    }

    private async Task<OfferMeter> AskForHistory(ListedMeter listed, Offer offer, Product product, List<Row> requests)
    {
        var meter = listed.Meter;
        if (listed.ReasonToHold(offer, product) is { } reason)
            return meter.Held(reason);
        if (listed.StatedKwh is not null || (listed.IsServedFor(offer.Account) && !listed.Point!.Past.IsEmpty))
            return meter;
        if (offer.Terms.Authority is null)
            throw new FieldRefusal(
                "authority",
                "A meter's history may be asked for only with the customer's letter of authority. Say who signed it and when, or give each meter's yearlyKwh."
            );
        if (meter.History is not null)
            return meter with { Stage = MeterStage.AwaitingHistory };

        try
        {
            var (point, order) = await ordering.Draft(listed.Order(OrderKind.History, offer, null));
            var reference = Order.ReferenceFor($"{offer.Request}/{offer.Version}/{meter.Esiid}/history");
            requests.Add(outbox.Message(Envelope.For(point.Text, order with { Reference = reference }), "offer"));
            return meter with { Stage = MeterStage.AwaitingHistory, History = reference };
        }
        catch (Refusal refusal)
        {
            return meter.Held(refusal.Message);
        }
    }

    private async Task<OfferTerms> Checked(OfferTerms terms, LocalDate today)
    {
        var catalogue = await catalogues.Current();
        var mostMils = catalogue.Settings<CommercialSettings>().MostMils;
        var product = catalogue.Product(terms.Product, today)
            ?? throw new FieldRefusal("product", $"There is no product {terms.Product}.");
        var broker = terms.Broker is null ? null : await database.AgentOf(terms.Broker);
        SignUps.Checked(new Contact(terms.Name) { Email = terms.Email, Phone = terms.Phone });
        var (field, fault) = terms switch
        {
            _ when !IsQuotable(product) => (
                "product",
                $"Product {product.Code} is not a plan for electricity with one 'energy' price, for a quote to replace."
            ),
            _ when terms.Start <= today || terms.Start > today.PlusMonths(MostMonthsAhead) => (
                "start",
                $"A contract starts after today, and within {MostMonthsAhead} months."
            ),
            { Months: < 1 or > OfferTerms.MostMonths } => ("months", $"A term is 1 to {OfferTerms.MostMonths} months."),
            { Broker: not null } when broker is not { Kind: AgentKind.Broker, Status: AgentStatus.Active } => (
                "broker",
                $"There is no active broker {terms.Broker}."
            ),
            { Broker: null } and ({ Mils: not 0 } or { AdvanceShare: > 0 }) => (
                "broker",
                "A fee or an advance needs its broker."
            ),
            _ when terms.Mils < 0 || terms.Mils > mostMils => (
                "mils",
                $"A broker's fee is from 0 to {mostMils.Spelled()} mils."
            ),
            _ when SetNetTerms.ReasonToRefuse(terms.DueDays, CustomerClass.SmallCommercial) is { } reason => (
                "dueDays",
                reason
            ),
            _ => ("", null),
        };
        return fault is null ? terms with { Product = product.Code } : throw new FieldRefusal(field, fault);
    }

    public static bool IsQuotable(Product product) =>
        product is { MainPrice: Energy, AddOn: false, Prepaid: null, Commodity: Commodity.Electric };

    private async Task<AccountNumber> NewAccount(long number)
    {
        var account = new AccountNumber($"C{number}");
        while (await database.IsAccountNumberTaken(account) || await database.IsAccountOfOffer(account))
            account = new($"C{++number}");
        return account;
    }
}
