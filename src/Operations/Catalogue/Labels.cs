using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Pdf;
using Rep.Operations.Customers;
using Rep.Operations.Work;
using Rep.Storage.Catalogue;

namespace Rep.Operations.Catalogue;

/// <summary>
/// The archive of Facts Labels. As a job, it issues each label that the catalogue now gives and it lacks.
/// </summary>
public sealed class Labels(Database database, CatalogueStore catalogues, BookClock clock) : Job
{
    public override Duration? Every => Duration.FromMinutes(10);

    public override Permission Permission => Permission.EditCatalogue;

    /// <summary>It lasts, whatever becomes of the product.</summary>
    public static string PathOf(string version, Language language) =>
        $"/labels/{Uri.EscapeDataString(version)}/{language.Wording().Code}.pdf";

    /// <summary>One for each product, wires company and class that has one. A large business is owed none.</summary>
    public static IEnumerable<LabelRow> Current(Catalog catalogue, LocalDate today) =>
        (
            from product in catalogue.ProductsOn(today)
            where !product.AddOn
            from tdsp in catalogue.All<DeliveryTariff>().Select(tariff => tariff.Tdsp).Distinct()
            from customerClass in (CustomerClass[])[CustomerClass.Residential, CustomerClass.SmallCommercial]
            where Offering.ReasonNotToSell(product, customerClass, new Premise(tdsp)) is null
            let facts = PlanFacts.IfQuotable(product, tdsp, customerClass, catalogue, today)
            where facts is not null
            select facts.Archived(customerClass, catalogue.Company, today)
        );

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var current = Current(await catalogues.Current(), today).ToList();
        var known = (await database.LabelsAmong(current.Select(label => label.Version))).ToHashSet();
        var fresh = current.FindAll(label => !known.Contains(label.Version));
        if (fresh.Count == 0)
            return null;

        await database.Write(fresh);
        return $"{fresh.Count} labels issued, each in English and Spanish";
    }

    /// <summary>A link may be followed before the job has come round, and what it shows must be kept.</summary>
    public async Task<byte[]> Pdf(string version, Language language)
    {
        if (await database.LabelOf(version) is not { } label)
        {
            await Run(await clock.Today(), default);
            label = await database.LabelOf(version) ?? throw new NotFound("such Facts Label");
        }

        return PdfFile.Render(OfferLabel.Of(label.Facts, label.Company, language, label.Issued));
    }

    /// <summary>Archives a label that someone is about to see, and draws it.</summary>
    public async Task<byte[]> Pdf(LabelRow shown, Language language)
    {
        if (await database.LabelOf(shown.Version) is null)
            await database.Write(shown);
        return await Pdf(shown.Version, language);
    }
}

internal sealed record ExportedLabel(
    string Version,
    string Product,
    string Tdsp,
    CustomerClass Class,
    LocalDate Issued,
    string English,
    string Spanish
)
{
    public static ExportedLabel Of(LabelRow label) =>
        new(
            label.Version,
            label.Product,
            label.Tdsp,
            label.Class,
            label.Issued,
            Labels.PathOf(label.Version, Language.English),
            Labels.PathOf(label.Version, Language.Spanish)
        );
}
