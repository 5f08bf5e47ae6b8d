using System.ComponentModel;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Pdf;
using Rep.Operations.Catalogue;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Storage.Customers;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record QuoteRequest(
    [Description("The place. Give this, or tdsp.")] EsiId? Esiid,
    [Description("A wires company's DUNS number.")] string? Tdsp,
    CustomerClass? Class,
    [Description("texas by default. In new-york, give tdsp, and prices are without delivery.")] RetailMarket? Market,
    Commodity? Commodity,
    [Description("The usage of one month, or of several. For gas, this and every other kWh is a therm.")]
        IReadOnlyList<decimal>? Kwh,
    [Description("Prices on this account's own last year at the ESI ID.")] AccountNumber? Account,
    [Description("Adds the products that are sold under it.")] string? PromoCode
);

internal sealed record ProductQuote(
    string Product,
    string Name,
    int? TermMonths,
    Money? EarlyTerminationFee,
    [Description("For all the usage, before tax.")] Money Total,
    Money Monthly,
    decimal? CentsPerKwh,
    [Description("Against the product that it is compared with.")] Money? Savings,
    [Description("The path of its Facts Label, in Texas.")] string? FactsLabel,
    [Description("On top of earlyTerminationFee, for each whole month left.")] Money? EarlyTerminationFeePerMonth,
    [Description("For a prepaid product, the credit that it takes to have the power on.")] Money? ConnectionBalance
);

internal sealed record Quotation(
    string Tdsp,
    CustomerClass Class,
    string Unit,
    IReadOnlyList<decimal> Kwh,
    IReadOnlyList<ProductQuote> Products
);

internal sealed record LabelRequest(string Product, string Tdsp, CustomerClass? Class, Language? Language);

internal sealed class QuoteService(Database database, Locations locations, OwnUsage ownUsage, Shop shop, Labels labels)
    : ApiService(Scope.Quotes)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Get<QuoteRequest, Quotation>("/quotes", GetQuotes, "The products on offer at a place, the cheapest first."),
            Get<LabelRequest, Document>(
                "/products/{product}/facts-label",
                GetFactsLabel,
                "A product's Electricity Facts Label."
            ),
        ];

    private async Task<Quotation> GetQuotes(Caller caller, QuoteRequest request)
    {
        var utility = UtilityOrdering.PremiseAt(
            request.Market,
            request.Tdsp ?? "",
            new UtilityAccount("", request.Commodity ?? default, default)
        );
        var place = request.Esiid is { } esiid && utility is null ? await locations.Known(esiid) : null;
        var tdsp = place?.Tdsp ?? request.Tdsp ?? throw new FieldRefusal("esiid", "Give an ESI ID, or a TDSP.");
        var customerClass = request.Class ?? place?.Class ?? CustomerClass.Residential;
        List<PricedUsage> usage = request switch
        {
            { Kwh: [_, ..] months } =>
            [
                .. months.Select(kwh =>
                    kwh >= 0 ? new PricedUsage(kwh) : throw new FieldRefusal("kwh", "Usage is not below zero.")
                ),
            ],
            { Account: { } account } => await ownUsage.LastYear(
                await Shared(caller, account),
                request.Esiid ?? throw new FieldRefusal("esiid", "An account's usage needs the ESI ID.")
            ),
            _ => [],
        };
        var priced = (
            await shop.OffersIn(utility ?? new Premise(tdsp), customerClass, caller.Buying(request.PromoCode))
        ).Priced(usage);
        return new(
            tdsp,
            customerClass,
            (request.Commodity ?? default).Unit(),
            [.. priced.FirstOrDefault()?.Periods.Select(period => period.Kwh) ?? []],
            priced.ConvertAll(offer => new ProductQuote(
                offer.Product.Code,
                offer.Product.Name,
                offer.Product.TermMonths,
                offer.Product.EarlyTerminationFee,
                offer.Total,
                offer.Monthly,
                offer.CentsPerKwh,
                offer.Savings,
                utility is not null
                    ? null
                    : Links.To(
                        $"{ApiCall.Root}/products/{Uri.EscapeDataString(offer.Product.Code)}/facts-label",
                        ("tdsp", tdsp),
                        ("class", customerClass.Word())
                    ),
                offer.Product.EarlyTerminationFeePerMonth,
                offer.Product.Prepaid?.ConnectionBalance
            ))
        );
    }

    private async Task<AccountNumber> Shared(Caller caller, AccountNumber account)
    {
        var own = await caller.Own(account);
        return caller.Key.Agent is null || await database.MayShare(own)
            ? own
            : throw new FieldRefusal("account", "The customer has not consented to an agent seeing their usage.");
    }

    private async Task<Document> GetFactsLabel(Caller caller, LabelRequest request)
    {
        var offers = await shop.OffersIn(request.Tdsp, request.Class ?? CustomerClass.Residential);
        return new(
            "facts-label.pdf",
            await labels.Pdf(offers.Label(request.Product), request.Language ?? Language.English)
        );
    }
}
