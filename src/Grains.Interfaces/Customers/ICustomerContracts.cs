using Rep.Domain.Customers;

namespace Rep.Grains.Interfaces.Customers;

/// <summary>
/// The terms of a customer's services. Periods that are billed stay as they are until they are rebilled.
/// </summary>
public interface ICustomerContracts : IGrainWithStringKey
{
    /// <summary>The customer renews or changes plan, at today's prices.</summary>
    Task ChoosePlan(ChangeRequest request, EsiId esiid, string product);

    Task ChangeProduct(ChangeRequest request, EsiId esiid, string product, LocalDate from);

    Task ChangePrice(ChangeRequest request, EsiId esiid, PriceChange change);

    Task ChangeTaxes(ChangeRequest request, ChangeTaxes change);
}
