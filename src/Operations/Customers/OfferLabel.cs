using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Catalogue;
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
            Version = product.Version,
            Language = words.Code,
            Averages = [.. facts.Averages.Select(average => new LabelAverage(average.Kwh, average.Cents))],
            Prices = [.. product.Components.SelectMany(component => Prices(component, words)), .. delivery],
            Assumptions = string.Join(' ', product.Components.SelectMany(component => Assumptions(component, words)))
                is { Length: > 0 } assumed
                ? assumed
                : null,
            Pricing =
                product.IsIndexed ? LabelPricing.Indexed
                : product.HasFixedTerm ? LabelPricing.Fixed
                : LabelPricing.Variable,
            TermMonths = product.TermMonths > 1 ? product.TermMonths : null,
            TerminationFee = product.EarlyTerminationFee?.Dollars ?? 0,
            RenewablePercent = product.RenewablePercent,
            StatewideRenewablePercent = product.StatewideRenewablePercent,
            BuysExports = product.Components.Any(component => component is Export),
        };
    }

    /// <summary>The term, fee and prices, for the letter that brings a contract.</summary>
    public static List<Formats.Collections.PrintedFact> Summary(Product product, Language language)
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
                "month" => $"{Money.Round(price.Dollars)} {words.Say("a month")}",
                "kWh" => $"{(price.Dollars * 100).Spelled()}¢ {words.Say("per")} {product.Commodity.Unit()}",
                _ => $"{Money.Round(price.Dollars)} {words.Say("per")} {price.Per}",
            };
        return
        [
            new(words.Say("Term"), $"{term}, {pricing}"),
            .. product
                .Components.SelectMany(component => Prices(component, words))
                .Select(price => new Formats.Collections.PrintedFact(price.Label, Per(price))),
            new(words.Say("Early termination fee"), $"{product.EarlyTerminationFee ?? Money.Zero}"),
        ];
    }

    private static IEnumerable<LabelPrice> Prices(Component component, Wording words)
    {
        var energy = component.Label ?? words.Say("Energy Charge");
        return component switch
        {
            Energy e => [new(energy, e.Price, "kWh")],
            Tiers t => t.Blocks.Select(b => new LabelPrice(
                $"{energy}, {(b.UpTo is { } top ? $"{words.Say("up to")} {top.Spelled()} kWh" : words.Say("the rest"))}",
                b.Price,
                "kWh"
            )),
            TimeOfUse t => t
                .Windows.Select(w => new LabelPrice($"{energy}, {When(w)}", w.Price, "kWh"))
                .Append(new($"{energy}, {words.Say("other hours")}", t.Price, "kWh")),
            Monthly m => [new(m.Label ?? words.Say("Base Charge"), m.Amount, "month")],
            UsageBand b =>
            [
                new(
                    $"{b.Label ?? (b.Amount < 0 ? words.Say("Bill credit") : words.Say("Usage charge"))}, {Band(b, words)}",
                    b.Amount,
                    "month"
                ),
            ],
            Demand d => [new(d.Label ?? words.Say("Demand Charge"), d.Price, "kW")],
            Export e => [new(e.Label ?? words.Say("Credit for exports"), -Math.Abs(e.Price), "kWh")],
            WholesaleIndex i => [new(i.Label ?? words.Say("Added to the wholesale price"), i.Adder, "kWh")],
            Discount { Amount: { } amount } d => [new(d.Label ?? words.Say("Discount"), -Math.Abs(amount), "month")],
            Discount => [], // A share of the energy charges is stated among the assumptions.
            _ => throw new InvalidOperationException($"A Facts Label cannot show a {component.GetType().Name}."),
        };
    }

    private static IEnumerable<string> Assumptions(Component component, Wording words) =>
        component switch
        {
            TimeOfUse t => t
                .Windows.Where(w => w.Share is not null)
                .Select(w =>
                    words.Say("The averages assume {0}% of usage in {1}.", (w.Share!.Value * 100).Spelled(), When(w))
                ),
            Demand => [words.Say("The averages assume a 30% load factor.")],
            Discount { Fraction: { } off } =>
            [
                words.Say("Energy charges are discounted by {0}%.", (off * 100).Spelled()),
            ],
            _ => [],
        };

    private static string When(Window window) =>
        string.Join(
            ' ',
            new[]
            {
                window.Label,
                string.Join('/', window.Days.Select(day => day.ToString()[..3])),
                window.From == window.To ? null : $"{window.From:HH:mm}–{window.To:HH:mm}",
            }.Where(part => !string.IsNullOrEmpty(part))
        );

    private static string Band(UsageBand band, Wording words)
    {
        var from = band.From is { } least ? words.Say("from {0}", least.Spelled()) + " " : "";
        var below = band.Below is { } limit ? words.Say("below {0}", limit.Spelled()) + " " : "";
        return $"{from}{below}kWh";
    }
}
