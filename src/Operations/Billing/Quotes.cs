using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;

namespace Rep.Operations.Billing;

public sealed class Quotes(CatalogueStore catalogues, BookClock clock)
{
    public const decimal MaxKwh = 1_000_000_000;

    public async Task<List<Quote>> For(
        Actor actor,
        string product,
        string tdsp,
        CustomerClass customerClass,
        IEnumerable<decimal> usages
    )
    {
        actor.Need(Permission.View);
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var version = catalogue.Product(product, today)
            ?? throw new Refusal(
                $"There is no product {product}. The products are {string.Join(", ", catalogue.All<Product>().Select(p => p.Code).Distinct().Take(30))}."
            );
        return
        [
            .. usages.Select(kwh =>
                kwh is >= 0 and <= MaxKwh
                    ? Quote.For(version, tdsp, customerClass, kwh, catalogue, today)
                    : throw new Refusal($"Usage is from 0 to {MaxKwh.Spelled()} kWh, and not {kwh}.")
            ),
        ];
    }
}
