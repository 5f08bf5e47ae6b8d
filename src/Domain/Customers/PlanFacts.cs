using Rep.Domain.Billing;
using Rep.Domain.Catalogue;

namespace Rep.Domain.Customers;

public sealed record AveragePrice(int Kwh, decimal Cents);

/// <summary>
/// What a product's Facts Label says in one wires company's area, with averages from the code that prices bills.
/// </summary>
public sealed record PlanFacts(
    Product Product,
    string Tdsp,
    DeliveryTariff? Tariff,
    ImmutableArray<AveragePrice> Averages
)
{
    /// <summary>It changes whenever a figure does. Null on a letter of format 2, which gave the product's.</summary>
    public string? Version { get; init; }

    /// <summary>
    /// For a letter that must go all the same.
    /// Null too for a product that cannot be quoted, such as one whose windows have no shares.
    /// </summary>
    public static PlanFacts? IfQuotable(
        Product product,
        string tdsp,
        CustomerClass customerClass,
        Catalog catalogue,
        LocalDate today
    )
    {
        try
        {
            return Of(product, tdsp, customerClass, catalogue, today);
        }
        catch (Refusal)
        {
            return null;
        }
    }

    /// <summary>Null if delivery is passed through and the area has no tariff.</summary>
    public static PlanFacts? Of(
        Product product,
        string tdsp,
        CustomerClass customerClass,
        Catalog catalogue,
        LocalDate today
    )
    {
        var tariff =
            product.Delivery == DeliveryTerms.Bundled
                ? null
                : DeliveryTariff.InForce(catalogue, tdsp, customerClass, today);
        int[] usages = customerClass == CustomerClass.Residential ? [500, 1000, 2000] : [1500, 2500, 3500];
        if (tariff is null && product.Delivery != DeliveryTerms.Bundled)
            return null;

        var averages = usages.Select(kwh => new AveragePrice(
            kwh,
            Quote.For(product, tdsp, customerClass, kwh, catalogue, today).CentsPerKwh!.Value
        ));
        var facts = new PlanFacts(product, tdsp, tariff, [.. averages]);
        return facts with { Version = facts.VersionWith(catalogue.Company) };
    }

    public LabelRow Archived(CustomerClass customerClass, Company company, LocalDate today) =>
        new(Version!, Product.Code, Tdsp, customerClass, today, this, company);

    /// <summary>What a label does not show, such as dates and who may buy, is left out.</summary>
    private string VersionWith(Company company)
    {
        var shown = this with
        {
            Product = Product with
            {
                From = null,
                CompareWith = null,
                RollsTo = null,
                PromoCodes = [],
                Tdsps = [],
                Classes = [],
                Channels = [],
            },
            Tariff = Tariff is null ? null : new(Tdsp, Tariff.Monthly, Tariff.PerKwh),
        };
        var digest = Work.WorkItem.Digest(StoredJson.Write(shown) + StoredJson.Write(company));
        return $"{Words.Letters(Product.Code)}-{digest[..10]}".ToUpperInvariant();
    }
}

/// <summary>A Facts Label as it was on offer. It is kept for ever, and can be drawn in either language.</summary>
[Table("labels", Write.InsertIfNew)]
public sealed record LabelRow(
    string Version,
    string Product,
    string Tdsp,
    CustomerClass Class,
    LocalDate Issued,
    PlanFacts Facts,
    Company Company
) : Row;
