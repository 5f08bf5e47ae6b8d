using Rep.Domain.Commercial;
using Rep.Domain.Customers;

namespace Rep.Grains.Interfaces.Customers;

/// <summary>
/// The terms of a customer's services. Periods that are billed stay as they are until they are rebilled.
/// </summary>
public interface ICustomerContracts : IGrainWithStringKey
{
    /// <summary>The customer renews or changes plan, at today's prices.</summary>
    Task<ChangeResult> ChoosePlan(ChangeRequest request, EsiId esiid, string product);

    Task<ChangeResult> ChangeProduct(ChangeRequest request, EsiId esiid, string product, LocalDate from);

    Task<ChangeResult> ChangePrice(ChangeRequest request, EsiId esiid, PriceChange change);

    Task<ChangeResult> ChangeTaxes(ChangeRequest request, ChangeTaxes change);

    Task<ChangeResult> WithdrawPrice(ChangeRequest request, EsiId esiid, PriceChange change);

    Task<ChangeResult> WithdrawPlanChange(ChangeRequest request, EsiId esiid, LocalDate from);

    Task<ChangeResult> SetAddOn(ChangeRequest request, AddOn addOn);

    Task<ChangeResult> SetCertificate(ChangeRequest request, SetCertificate change);

    Task<ChangeResult> SetNetTerms(ChangeRequest request, int? dueDays);
}
