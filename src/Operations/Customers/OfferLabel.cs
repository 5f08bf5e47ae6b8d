using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Catalogue;
using Rep.Formats.Collections;
using Rep.Formats.Languages;
using Rep.Formats.Market;
using Rep.Formats.Pdf;
using Rep.Operations.Billing;

namespace Rep.Operations.Customers;

/// <summary>A product's Electricity Facts Label, as it is printed.</summary>
public static class OfferLabel
{
    public static FactsLabel Of(PlanFacts facts, Company company, Language language, LocalDate today)
    {
        var words = language.Wording();
        var product = facts.Product;
        var tdsp = facts.Tdsp;
        LabelPrice[] delivery = facts.Tariff is { } tariff
            ?
            [
                new(words.Say("TDU Delivery Charges"), tariff.Monthly, "month"),
                new(words.Say("TDU Delivery Charges"), tariff.PerKwh, "kWh"),
            ]
            : [];
        return new FactsLabel
        {
            Retailer = BillPaper.LetterheadOf(company),
            Product = product.Name,
            Area = Tdsp.Find(tdsp)?.Name ?? tdsp,
            Date = today,
            Version = facts.Version ?? product.Version,
            Language = words.Code,
            Averages = [.. facts.Averages.Select(average => new LabelAverage(average.Kwh, average.Cents))],
            Prices = [.. product.Components.SelectMany(component => LabelPrices.Of(component, words)), .. delivery],
            Assumptions = string.Join(
                ' ',
                product.Components.SelectMany(component => LabelPrices.Notes(component, words)).Distinct()
            )
                is { Length: > 0 } assumed
                ? assumed
                : null,
            Pricing =
                product.IsIndexed ? LabelPricing.Indexed
                : product.HasFixedTerm ? LabelPricing.Fixed
                : LabelPricing.Variable,
            TermMonths = product.TermMonths > 1 ? product.TermMonths : null,
            TerminationFee = product.EarlyTerminationFee?.Dollars ?? 0,
            TerminationFeePerMonth = product.EarlyTerminationFeePerMonth?.Dollars ?? 0,
            Prepaid = product.Prepaid is not null,
            RenewablePercent = product.RenewablePercent,
            StatewideRenewablePercent = product.StatewideRenewablePercent,
            BuysExports = product.Components.Any(component => component is Export),
        };
    }

    /// <summary>The term, fee and prices, for the letter that brings a contract.</summary>
    public static List<PrintedFact> Summary(Product product, Language language)
    {
        var words = language.Wording();
        var term = product.TermMonths > 1 ? $"{product.TermMonths} {words.Say("months")}" : words.Say("Month to month");
        var pricing =
            product.IsIndexed ? words.Say("indexed price")
            : product.HasFixedTerm ? words.Say("fixed price")
            : words.Say("Variable price").ToLowerInvariant();
        string Per(LabelPrice price) =>
            price.Per switch
            {
                _ when price.InWords is { } said => said,
                "day" => words.Say("{0} a day", Money.Round(price.Dollars)),
                "month" => $"{Money.Round(price.Dollars)} {words.Say("a month")}",
                "kWh" => $"{(price.Dollars * 100).Spelled()}¢ {words.Say("per")} {product.Commodity.Unit()}",
                _ => $"{Money.Round(price.Dollars)} {words.Say("per")} {price.Per}",
            };
        return
        [
            new(words.Say("Term"), $"{term}, {pricing}"),
            .. product
                .Components.SelectMany(component => LabelPrices.Of(component, words))
                .Select(price => new PrintedFact(price.Label, Per(price))),
            .. PrepaidFacts(product, words),
            new(words.Say("Early termination fee"), TerminationFee(product, words)),
        ];
    }

    /// <summary>Each component, without the term and the fee.</summary>
    public static List<PrintedFact> Prices(Product product, Language language, Func<Component, bool> which) =>
        Summary(product with { Components = [.. product.Components.Where(which)], Prepaid = null }, language)[1..^1];

    /// <summary>What sets a plan apart in the shop, where its average price cannot say so.</summary>
    public static List<PrintedFact> Features(Product product, Language language) =>
        [
            .. Prices(product, language, c => c is Export or FreeDays or Device or BillCredit or TimeOfUse),
            .. PrepaidFacts(product, language.Wording()),
        ];

    public static string TerminationFee(Product product, Wording words)
    {
        var flat = product.EarlyTerminationFee ?? Money.Zero;
        if (product.EarlyTerminationFeePerMonth is not { } monthly)
            return $"{flat}";
        var byMonth = words.Say("{0} for each month left", monthly);
        return flat == Money.Zero ? byMonth : $"{flat} + {byMonth}";
    }

    private static IEnumerable<PrintedFact> PrepaidFacts(Product product, Wording words) =>
        product.Prepaid is { } terms
            ? [new(words.Say("Prepaid"), words.Say("{0} to start, and no deposit", terms.ConnectionBalance))]
            : [];
}
