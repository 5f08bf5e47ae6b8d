using Rep.Domain.Catalogue;

namespace Rep.Domain.Customers;

/// <summary>A customer renews or changes plan, at today's prices. It replaces any choice that has not begun.</summary>
public sealed record ChoosePlan(EsiId EsiId, string Product) : Message<Customer>
{
    /// <summary>
    /// Tomorrow, unless it renews a running term or would leave one that has a termination fee: then at that term's
    /// end.
    /// </summary>
    public static LocalDate Begins(Supply supply, string product, Catalog catalogue, LocalDate today) =>
        supply.ContractOn(today) is { } running
        && running.Ends(catalogue) is { } end
        && end > today
        && (running.Product == product || running.Version(catalogue)?.HasTerminationFee == true)
            ? end
            : today.PlusDays(1);

    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.MustExist().LatestAt(EsiId);
        var today = decision.Today;
        var product = decision.Catalogue.Product(Product, today)
            ?? throw new Refusal($"There is no product {Product}.");
        if (supply.Service is not { HasBegun: true, End: null })
            throw new Refusal("A plan can be changed only while the service is running.");
        Offering.ThrowIfNotAPlanFor(state, supply, product, decision);
        var chosen = new Contract(product.Code, Begins(supply, product.Code, decision.Catalogue, today), today)
        {
            DocumentsDue = true,
        };
        return state.With(
            supply with
            {
                Contracts = [.. supply.Contracts.Where((c, i) => i == 0 || c.From <= today), chosen],
            }
        );
    }
}
