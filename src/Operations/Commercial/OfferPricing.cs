using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Storage.Commercial;
using Rep.Storage.Usage;

namespace Rep.Operations.Commercial;

/// <summary>Gives an offer one price for all of its meters that can be priced.</summary>
public sealed class OfferPricing(
    Database database,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    OfferDesk desk
)
{
    /// <summary>Usage follows the market's acceptance of the request within days.</summary>
    private const int DaysForHistory = 10;

    /// <summary>In a year. A smaller meter's own hours move a price too little to be worth reading.</summary>
    private const decimal KwhForIntervals = 250_000;

    /// <param name="margin">Dollars a MWh, in place of the one that it had.</param>
    /// <param name="waits">Whether to leave it with no price while a meter's history may still come.</param>
    public async Task<Offer> Price(Actor actor, string id, decimal? margin = null, bool waits = false)
    {
        actor.Need(margin is null ? Permission.PlaceOrders : Permission.ManageWholesale);
        await using var only = await database.Lock(OfferDesk.Lock);
        var offer = await desk.Open(actor, id);
        offer = offer with { Terms = offer.Terms with { Margin = margin ?? offer.Terms.Margin } };
        var catalogue = await catalogues.Current();
        var today = await clock.Today();
        if (offer.Terms.Start <= today)
            throw new Refusal($"Offer {offer.Id} was to start on {offer.Terms.Start.Iso()}. Ask for a new one.");

        var meters = await WithHistory(offer, catalogue.Product(offer.Terms.Product, today)!, today);
        if (waits && meters.Exists(each => each.Meter.Stage == MeterStage.AwaitingHistory))
            return offer;

        var (price, priced) = await PriceAll(offer, meters, catalogue, today);
        var expires = LocalDate.Min(
            offer.Terms.FromMatrix
                ? today
                : catalogue.Calendar.PlusBusinessDays(today, catalogue.Settings<CommercialSettings>().OfferDays),
            offer.Terms.Start.PlusDays(-1)
        );
        offer = offer with
        {
            Status = price is null ? OfferStatus.Requested : OfferStatus.Offered,
            Price = price,
            Expires = price is null ? null : expires,
            Version = offer.Version + 1,
        };
        await auditor.Change(
            actor,
            Permission.View,
            "PriceOffer",
            $"offer/{offer.Id}",
            price?.PerKwh.Spelled(),
            transaction => transaction.Write([offer, .. priced])
        );
        return offer;
    }

    private static string BasisOf(OwnShape shape) =>
        $"{shape.Months} months of history{(shape.PartShares?.Any(month => month is not null) == true ? ", with intervals" : "")}";

    /// <summary>Each meter as ready, held, or still waiting. One that was held before is tried again.</summary>
    private async Task<List<ListedMeter>> WithHistory(Offer offer, Product product, LocalDate today)
    {
        var orders = (await database.OrdersOfKinds(offer.Account, OrderKind.History)).ToLookup(order =>
            order.Esiid.Text
        );
        var meters = await ListedMeter.Load(database, await database.MetersOfOffer(offer.Id));
        return [.. meters.DistinctBy(each => each.Meter.Esiid).Select(each => each with { Meter = Staged(each) })];

        OfferMeter Staged(ListedMeter listed)
        {
            var meter = listed.Meter;
            var order = orders[meter.Esiid].LastOrDefault();
            var mayRead =
                listed.IsServedFor(offer.Account) || (meter.History is not null && order?.Status.HasFailed() == false);
            if (listed.ReasonToHold(offer, product) is { } reason)
                return meter.Held(reason);
            if (listed.StatedKwh is not null || (mayRead && listed.Point is { Past.IsEmpty: false }))
                return meter with { Stage = MeterStage.Ready, Problem = null };
            if (order is null)
                return meter.Held(meter.Problem ?? "Its history has not been asked for.");
            if (order.Status.HasFailed())
                return meter.Held($"The market refused its history: {order.Result}");

            return today.DaysSince(order.Date) > DaysForHistory
                ? meter.Held("No history has come. Give its yearlyKwh.")
                : meter with
                {
                    Stage = MeterStage.AwaitingHistory,
                };
        }
    }

    private async Task<(OfferPrice? Price, List<OfferMeter> Meters)> PriceAll(
        Offer offer,
        List<ListedMeter> meters,
        Catalog catalogue,
        LocalDate today
    )
    {
        var terms = offer.Terms;
        var inputs = await PricingInputs.Load(database, catalogue, today);
        var result = meters.ToDictionary(each => each.Meter.Line, each => each.Meter);
        var loads = new List<(ListedMeter Listed, LoadTraits Traits)>();
        foreach (var listed in meters.Where(each => each.Meter.Stage == MeterStage.Ready))
            await HoldIfRefused(listed, async () => loads.Add((listed, listed.Traits(inputs.Areas))));

        var (costing, cautions) = await inputs.CostingOf(database, catalogue, loads.ConvertAll(load => load.Traits));
        var sheet = terms.FromMatrix
            ? await database
                .MatrixOn(today)
                .Where(row => row.Start == Position.MonthOf(terms.Start) && row.Term == terms.Months)
                .ToListAsync()
            : null;
        var product = catalogue.Product(terms.Product, today)!;
        var quotes = new List<MeterQuote>();
        foreach (var (listed, traits) in loads)
        {
            await HoldIfRefused(listed, async () =>
            {
                var quote = sheet is null
                    ? await OnItsOwnShape(listed, traits, terms, costing, inputs)
                    : OnTheSheet(listed, traits, terms, sheet, costing, inputs);
                quote = quote with { Cost = quote.Cost?.LeftTo(product) };
                quotes.Add(quote);
                result[listed.Meter.Line] = listed.Meter with
                {
                    Stage = MeterStage.Priced,
                    YearlyKwh = quote.YearlyKwh,
                    Basis = quote.Basis,
                    Cost = quote.Cost,
                };
            });
        }

        var waiting = result.Values.Count(meter => meter.Stage == MeterStage.AwaitingHistory);
        if (waiting > 0)
            cautions.Add($"Meters whose history has not come are left out: {waiting:N0}.");
        return (quotes.Count == 0 ? null : Blend(quotes, terms, inputs, cautions), [.. result.Values]);

        async Task HoldIfRefused(ListedMeter listed, Func<Task> step)
        {
            try
            {
                await step();
            }
            catch (Refusal refusal)
            {
                result[listed.Meter.Line] = listed.Meter.Held(refusal.Message);
            }
        }
    }

    private static OfferPrice Blend(
        List<MeterQuote> quotes,
        OfferTerms terms,
        PricingInputs inputs,
        List<string> cautions
    )
    {
        var cost = quotes.TrueForAll(quote => quote.Cost is not null)
            ? CostParts.Average(quotes.ConvertAll(quote => new CostedLoad(quote.YearlyKwh, quote.Cost!)))
            : null;
        var beforeFee = terms.FromMatrix
            ? quotes.Sum(quote => quote.SheetPrice * quote.YearlyKwh) * 1000 / quotes.Sum(quote => quote.YearlyKwh)
            : cost!.Total + (terms.Margin ?? inputs.Settings.QuoteMargin);
        var price = MatrixPrice.PerKwh(beforeFee + terms.Mils);
        var margin = cost is null ? (decimal?)null : Money.Round((price * 1000) - terms.Mils - cost.Total).Dollars;
        return new(price, cost, margin, inputs.Today, quotes.Min(quote => quote.Curve), [.. cautions]);
    }

    private async Task<MeterQuote> OnItsOwnShape(
        ListedMeter listed,
        LoadTraits traits,
        OfferTerms terms,
        Costing costing,
        PricingInputs inputs
    )
    {
        var term = new ReadPeriod(terms.Start, terms.End);
        var curve = inputs.CurveOf(traits.Zone).Date;
        if (listed.StatedKwh is { } stated)
            return new(stated, "Stated", costing.Of(traits, term).Cost, curve);

        var shape = ShapeOf(listed);
        var yearly = costing.YearlyKwh(traits, terms.Start, shape);
        if (yearly >= KwhForIntervals)
        {
            var slots = DaySlot.Of(listed.EsiId, new ReadPeriod(inputs.Today.PlusYears(-1), inputs.Today));
            var days = MeterDay
                .Standing(await database.MeterDaysIn(slots))
                .Values.Where(day => day.Esiid == listed.EsiId && !day.Exported);
            shape = shape.WithIntervals(
                days.Select(day => (day.Day, Values: day.Unpack()))
                    .Where(day => day.Values.IsSound)
                    .Select(day => (day.Day, day.Values.Values))
            );
        }

        return new(yearly, BasisOf(shape), costing.Of(traits, term, shape).Cost, curve);
    }

    private static MeterQuote OnTheSheet(
        ListedMeter listed,
        LoadTraits traits,
        OfferTerms terms,
        List<MatrixPrice> sheet,
        Costing costing,
        PricingInputs inputs
    )
    {
        var yearly = listed.StatedKwh ?? Math.Round((decimal)ShapeOf(listed).Daily.Average()!.Value * 365);
        var row =
            sheet.FindLast(each => each.IsFor(traits, yearly)) is { } found && yearly > 0
                ? found
                : throw new Refusal(
                    $"Today's matrix has no price for {yearly:N0} kWh a year there, for that start and term."
                );
        var quote = new MeterQuote(yearly, $"Matrix, {row.Price.Spelled()}", null, null) { SheetPrice = row.Price };
        try
        {
            return quote with
            {
                Cost = costing.Of(traits, new(terms.Start, terms.End)).Cost,
                Curve = inputs.CurveOf(traits.Zone).Date,
            };
        }
        catch (Refusal)
        {
            // A sheet that was imported stands without a cost of ours.
            return quote;
        }
    }

    private static OwnShape ShapeOf(ListedMeter listed) =>
        OwnShape.Of(listed.Point!.Past) is { Months: > 0 } shape
            ? shape
            : throw new Refusal("Its history is too short. Give its yearlyKwh.");

    private sealed record MeterQuote(decimal YearlyKwh, string Basis, CostParts? Cost, LocalDate? Curve)
    {
        public decimal SheetPrice { get; init; }
    }
}
