using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Storage;

/// <summary>Which products and accounts of an older book are billed otherwise under format 3's rules.</summary>
internal sealed class Format3Notes(Catalog catalogue)
{
    private const string Variable =
        "A product with no fixed term now has a variable price: its customers follow its new versions. To keep them on the price they signed, give it \"variable\": false.";

    private const string Window = "A window that runs past midnight now belongs to the day on which it opens.";
    private const string WrongUnit = "A price below zero or above $3 a kWh or therm is now held until it is corrected.";
    private const string Dated =
        "A dated tax or tariff now replaces one with no date from its day on. Rebill what was billed at the old rate.";
    private const string Doubled =
        "Two taxes give one class two rates for the same code and date. Save the right one again.";
    private const string OwnPrice = "An own price now replaces only the first energy price, and no longer the adders.";
    private const string NoTaxArea =
        "A service with no tax area is now held. Give it one: an area with a rate of 0 says that nothing is due.";
    private const string Exemption =
        "An exemption that is not the code of one of its area's taxes exempts nothing. Correct it under Class and taxes.";

    private const string Rollover =
        "A business no longer rolls to the households' plan. Set rollsTo, smallCommercialMonthToMonthProduct or commercialMonthToMonthProduct.";

    private readonly ILookup<string, Product> versions = catalogue
        .All<Product>()
        .ToLookup(product => product.Code, StringComparer.OrdinalIgnoreCase);

    public static UpgradeNote MarkedAsGas(string code, string gasCode) =>
        new(
            "A product now has one commodity, and those that gas accounts hold are marked as gas. Give \"commodity\": \"gas\" with their next versions.",
            code == gasCode ? $"product {code}" : $"product {code} (now {gasCode} for gas)"
        );

    public IEnumerable<UpgradeNote> OfCatalogue()
    {
        var compared = catalogue
            .All<Product>()
            .Select(product => product.CompareWith)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var product in catalogue.All<Product>())
        {
            if (product.HasVariablePrice && !compared.Contains(product.Code))
                yield return new(Variable, $"product {product.Code}");
            if (HasWindowPastMidnight(product))
                yield return new(Window, $"product {product.Code}");
            if (product.HasPriceInWrongUnit)
                yield return new(WrongUnit, $"product {product.Code}");
        }

        foreach (var tax in catalogue.All<Tax>())
        {
            var others = catalogue
                .TaxesOf(tax.Area)
                .Where(other => other.Key != tax.Key && other.Code.Equals(tax.Code, StringComparison.OrdinalIgnoreCase))
                .ToArray();
            if (tax.From is null && others.Any(other => other.From is not null))
                yield return new(Dated, $"tax {tax.Code} of {tax.Area}");
            if (others.Any(tax.Doubles))
                yield return new(Doubled, $"tax {tax.Code} of {tax.Area}");
        }

        foreach (var tariffs in catalogue.All<DeliveryTariff>().GroupBy(tariff => tariff.Tdsp))
        {
            if (tariffs.Any(tariff => tariff.From is null) && tariffs.Any(tariff => tariff.From is not null))
                yield return new(Dated, $"the tariff of {tariffs.Key}");
        }
    }

    public IEnumerable<UpgradeNote> Of(Customer customer) =>
        customer
            .Supplies.Where(supply => !supply.HasEnded)
            .SelectMany(supply => RulesThatTouch(supply, customer.ClassOf(supply)))
            .Select(rule => new UpgradeNote(rule, $"account {customer.Account}"));

    private static bool HasWindowPastMidnight(Product product) =>
        product
            .Components.OfType<TimeOfUse>()
            .SelectMany(plan => plan.Windows)
            .Any(window =>
                window.To <= window.From
                && window.To != LocalTime.Midnight
                && !(window.Days.IsEmpty && window.Months.IsEmpty)
            );

    private IEnumerable<string> RulesThatTouch(Supply supply, CustomerClass customerClass)
    {
        if (Taxing.MissingArea(supply, catalogue) is not null)
            yield return NoTaxArea;
        var codes = catalogue.TaxesOf(supply.TaxArea ?? "").Select(tax => tax.Code);
        if (supply.TaxExemptions.Except(codes, StringComparer.OrdinalIgnoreCase).Any())
            yield return Exemption;
        if (supply.Contracts is not [.., var contract] || contract.Version(catalogue) is not { } product)
            yield break;

        if (
            contract.IsVariable(catalogue) && versions[product.Code].Any(version => version.Begins() > product.Begins())
        )
            yield return Variable;
        if (HasWindowPastMidnight(product))
            yield return Window;
        if (product.HasPriceInWrongUnit)
            yield return WrongUnit;

        var hasOwnPrice = contract.Price is not null || supply.PriceChanges.Any(change => change.Price is not null);
        if (hasOwnPrice && product.Components.Count(component => component is Energy or Tiers or TimeOfUse) > 1)
            yield return OwnPrice;

        var rolledToHouseholds =
            catalogue.Settings<ContractSettings>().MonthToMonthProduct is not null
            && supply.Premise.Rules.RollsContractsOver;
        if (rolledToHouseholds && customerClass != CustomerClass.Residential && contract.HasFixedTerm(catalogue))
            yield return Rollover;
    }
}
