using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Catalogue;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Exports;
using Rep.Storage.Catalogue;

namespace Rep.Operations.Catalogue;

/// <summary>What any household can buy on the site, in each area and language.</summary>
internal sealed class PowerToChooseExport(CatalogueStore catalogues) : Exports.Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output)
    {
        var catalogue = await catalogues.Current();
        var rows =
            from tdsp in catalogue.All<DeliveryTariff>().Select(tariff => tariff.Tdsp).Distinct()
            let offers = new Offers(
                catalogue,
                request.Today,
                new Premise(tdsp),
                CustomerClass.Residential,
                new Buyer(SalesChannel.Web)
            )
            from product in offers.Products
            from language in Enum.GetValues<Language>()
            select RowOf(
                offers.Label(product.Code),
                language,
                catalogue.Settings<ShopSettings>().SiteUrl?.TrimEnd('/')
            );
        TableWriter.Write(
            output,
            request.Format,
            [.. PowerToChoose.Columns.Select(name => $"[{name}]")],
            rows.Select(row => Array.ConvertAll(PowerToChoose.Columns, row.GetValueOrDefault))
        );
    }

    public override async Task<string?> Caution() =>
        (await catalogues.Current()).Settings<ShopSettings>().SiteUrl is null
            ? "Its links have no host. Give the site's address in the setting siteUrl."
            : null;

    private static Dictionary<string, object?> RowOf(LabelRow label, Language language, string? site)
    {
        var product = label.Facts.Product;
        var averages = label.Facts.Averages;
        var words = language.Wording();
        var bands = OfferLabel.Prices(product, language, component => component is UsageBand);
        var credits = OfferLabel.Prices(product, language, component => component is BillCredit);
        string Document(LetterType type) => site + PublicDocuments.PathOf(type, language, product);
        static string Listed(List<Formats.Collections.PrintedFact> facts) =>
            string.Join("; ", facts.Select(fact => $"{fact.Label}: {fact.Value}"));
        return new()
        {
            ["idKey"] = $"{label.Version}-{words.Code}",
            ["TduCompanyName"] = PowerToChoose.AreaOf(label.Tdsp),
            ["RepCompany"] = label.Company.Name,
            ["Product"] = product.Name,
            ["kwh500"] = averages[0].Cents / 100,
            ["kwh1000"] = averages[1].Cents / 100,
            ["kwh2000"] = averages[2].Cents / 100,
            ["Fees/Credits"] = Listed(bands),
            ["PrePaid"] = $"{product.Prepaid is not null}",
            ["TimeOfUse"] = $"{product.NeedsIntervals}",
            ["Fixed"] = product.HasFixedTerm ? 1 : 0,
            ["RateType"] = product.HasFixedTerm ? "Fixed" : "Variable",
            ["Renewable"] = product.RenewablePercent,
            ["TermValue"] = product.TermMonths ?? 0,
            ["CancelFee"] = product.EarlyTerminationFeePerMonth is null
                ? (product.EarlyTerminationFee ?? Money.Zero).Plain()
                : OfferLabel.TerminationFee(product, words),
            ["Website"] = label.Company.Website ?? site,
            ["TermsURL"] = Document(LetterType.TermsOfService),
            ["YRACURL"] = Document(LetterType.YourRights),
            ["Promotion"] = $"{credits.Count > 0}",
            ["PromotionDesc"] = Listed(credits),
            ["FactsURL"] = site + Labels.PathOf(label.Version, language),
            ["EnrollURL"] = $"{site}/shop?lang={words.Code}",
            ["PrepaidURL"] = product.Prepaid is null ? null : Document(LetterType.PrepaidDisclosure),
            ["EnrollPhone"] = label.Company.Phone,
            ["NewCustomer"] = "FALSE",
            ["MinUsageFeesCredits"] = bands.Count > 0 ? "TRUE" : "FALSE",
            ["Language"] = $"{language}",
        };
    }
}
