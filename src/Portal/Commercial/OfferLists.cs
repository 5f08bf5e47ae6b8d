using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Storage.Commercial;

namespace Rep.Portal.Commercial;

internal sealed record ListedOffer(
    string Id,
    string Name,
    string? Broker,
    LocalDate Requested,
    OfferTerms Terms,
    OfferPrice? Price,
    LocalDate? Expires,
    OfferStatus Status,
    long Meters,
    long Held
);

internal sealed class OfferList() : Listing<ListedOffer>(new OfferRows())
{
    public override string Empty => "No offers yet. Upload a forward curve, and ask for a quote.";

    public override IEnumerable<ListColumn<ListedOffer>> Columns =>
        [
            Column("Offer", o => o.Id, "id", o => CommercialDownloads.PageOf(o.Id)),
            Column("Business", o => o.Name, "name"),
            Column("Broker", o => o.Broker, "broker", o => Links.Under("agents", o.Broker)),
            Column("Status", o => o.Status, "status", tag: true),
            Column("Start", o => o.Terms.Start),
            Column("Months", o => o.Terms.Months),
            Column("Meters", o => o.Meters, "meters"),
            Column("Held", o => o.Held, "held"),
            Column("¢ a kWh", o => o.Price?.PerKwh * 100),
            Column("Good through", o => o.Expires, "expires"),
        ];
}

internal sealed record ListedOfferMeter(
    int Line,
    string Esiid,
    string? Address,
    MeterStage Stage,
    string? Problem,
    decimal? YearlyKwh,
    string? Basis,
    CostParts? Cost,
    OrderStatus? OrderStatus,
    LocalDate? Effective,
    string? Result
);

internal sealed class OfferMeters() : Listing<ListedOfferMeter>(new OfferMeterRows())
{
    public override IEnumerable<ListColumn<ListedOfferMeter>> Columns =>
        [
            Column("Meter", m => m.Line, "line"),
            Column(
                "ESI ID",
                m => m.Esiid,
                "esiid",
                m => m.Stage >= MeterStage.Ordered ? Links.ServicePoint(m.Esiid) : null
            ),
            Column("Address", m => m.Address),
            Column("Stage", m => m.Stage, "stage", tag: true),
            Column("kWh a year", m => m.YearlyKwh),
            Column("Cost a MWh", m => m.Cost is null ? (Money?)null : Money.Round(m.Cost.Total)),
            Column("Order", m => m.OrderStatus, "order_status", tag: true),
            Column("For", m => m.Effective, "effective"),
            Column("Note", m => m.Problem ?? m.Result ?? m.Basis),
        ];
}
