using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Commissions;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;
using Rep.Operations.Customers;
using Rep.Storage.Commercial;
using Rep.Storage.Commissions;

namespace Rep.Operations.Commercial;

/// <summary>An offer as its customer sees it, which is without our costs.</summary>
public static class OfferPapers
{
    private static readonly Wording English = Wording.For("en");

    public static async Task<byte[]> Pdf(Reader reader, Offer offer, Catalog catalogue)
    {
        var price = offer.Price ?? throw new Refusal($"Offer {offer.Id} has no price yet.");
        var meters = (await reader.MetersOfOffer(offer.Id)).FindAll(meter => meter.Stage >= MeterStage.Priced);
        var broker = offer.Broker is null ? null : await reader.AgentOf(offer.Broker);
        return PdfFile.Render(
            new Schedule(
                BillPaper.LetterheadOf(catalogue.Company),
                new(offer.Name, ""),
                "Offer of electricity supply",
                price.Priced
            )
            {
                References =
                [
                    ("Offer", $"{offer.Id}, version {offer.Version}"),
                    ("Date", English.Date(price.Priced)),
                    ("Good through", English.Date(offer.Expires!.Value)),
                ],
                Facts =
                [
                    .. FactsOf(
                        offer.Terms,
                        price,
                        catalogue.Product(offer.Terms.Product, price.Priced)!,
                        broker,
                        catalogue
                    ),
                ],
                Columns = [("ESI ID", new(140)), ("Service address", new(282)), ("kWh a year", new(100, Align.Right))],
                Rows = meters.ConvertAll(
                    string[] (meter) => [meter.Esiid, meter.Address ?? "", Wording.Number(meter.YearlyKwh ?? 0)]
                ),
                Totals =
                [
                    meters.Count == 1 ? "1 meter" : $"{meters.Count:N0} meters",
                    "",
                    Wording.Number(meters.Sum(meter => meter.YearlyKwh ?? 0)),
                ],
                Closing =
                [
                    $"By signing, {offer.Name} chooses {catalogue.Company.Name} to supply these meters on these terms and its Terms of Service, and lets it place the orders to do so.",
                    "Signed ______________________________   Name and title ______________________________   Date ____________",
                ],
            }
        );
    }

    private static IEnumerable<(string, string)> FactsOf(
        OfferTerms terms,
        OfferPrice price,
        Product product,
        AgentRow? broker,
        Catalog catalogue
    )
    {
        yield return (
            "Energy price",
            $"{(price.PerKwh * 100).Spelled()}¢ a kWh, fixed. Taxes are extra{(product.Delivery == DeliveryTerms.Bundled ? "" : ", and so are the wires company's charges")}."
        );
        yield return (
            "Term",
            $"{terms.Months} months, from {English.LongDate(terms.Start)} to {English.LongDate(terms.End)}"
        );
        foreach (var component in product.Components.Where(each => !ReferenceEquals(each, product.MainPrice)))
        {
            if (component is PassThrough passed)
                yield return ("Passed through at cost", passed.Label ?? passed.Cost.Phrase());
            foreach (var row in LabelPrices.Of(component, English))
                yield return (row.Label, row.InWords ?? $"{Wording.Price(row.Dollars)} for each {row.Per}");
        }

        if (broker is not null)
            yield return (
                "Broker",
                $"{broker.Name}, registration {broker.Registration}. The price includes their fee of {(terms.Mils / 10).Spelled()}¢ a kWh."
            );
        yield return (
            "Usage",
            terms.Bandwidth is { } band
                ? $"In each contract year, a meter's use beyond {(band * 100).Spelled()}% above or below its kWh here is repriced at the market."
                : "Any amount, at this price"
        );
        yield return (
            "Payment",
            $"Within {terms.DueDays ?? catalogue.Settings<BillingSettings>().DueDays} days of each bill{(terms.Email is null ? "" : $", which goes by e-mail to {terms.Email}")}"
        );
        string?[] leaving =
        [
            product.EarlyTerminationFee is { Cents: > 0 } fee ? $"{fee} a meter" : null,
            product.EarlyTerminationFeePerMonth is { Cents: > 0 } monthly
                ? $"{monthly} a meter for each whole month left"
                : null,
            product.MarkToMarket
                ? "The kWh left in the term, times this price less the forward price on that day, if that is above zero"
                : null,
        ];
        yield return ("Leaving early", string.Join(". ", leaving.OfType<string>().DefaultIfEmpty("No charge")));
    }
}

internal sealed record ExportedOffer(
    string Offer,
    AccountNumber Account,
    string Name,
    string? Broker,
    OfferStatus Status,
    string Product,
    LocalDate Start,
    int Months,
    decimal? Price,
    decimal? Energy,
    decimal? Losses,
    decimal? Ancillary,
    decimal? Fees,
    decimal? Margin,
    decimal Mils,
    LocalDate? Expires,
    int Version,
    LocalDate? Accepted
)
{
    public static ExportedOffer Of(Offer offer, LocalDate today)
    {
        var terms = offer.Terms;
        var cost = offer.Price?.Cost;
        return new(
            offer.Id,
            offer.Account,
            offer.Name,
            offer.Broker,
            offer.StatusOn(today),
            terms.Product,
            terms.Start,
            terms.Months,
            offer.Price?.PerKwh,
            cost?.Energy,
            cost?.Losses,
            cost?.Ancillary,
            cost?.Fees,
            offer.Price?.Margin,
            terms.Mils,
            offer.Expires,
            offer.Version,
            offer.Accepted
        );
    }
}

internal sealed record ExportedOfferMeter(
    string Offer,
    int Line,
    string Esiid,
    MeterStage Stage,
    string? Problem,
    decimal? YearlyKwh,
    string? Basis,
    decimal? Cost
)
{
    public static ExportedOfferMeter Of(OfferMeter meter) =>
        new(
            meter.Offer,
            meter.Line,
            meter.Esiid,
            meter.Stage,
            meter.Problem,
            meter.YearlyKwh,
            meter.Basis,
            meter.Cost?.Total
        );
}
