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
        return tariff is null && product.Delivery != DeliveryTerms.Bundled
            ? null
            : new(
                product,
                tdsp,
                tariff,
                [
                    .. usages.Select(kwh => new AveragePrice(
                        kwh,
                        Quote.For(product, tdsp, customerClass, kwh, catalogue, today).CentsPerKwh!.Value
                    )),
                ]
            );
    }
}
