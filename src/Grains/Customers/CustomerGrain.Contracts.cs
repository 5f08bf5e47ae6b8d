using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Customers;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerContracts
{
    public Task<ChangeResult> ChoosePlan(ChangeRequest request, EsiId esiid, string product) =>
        Change(request, new ChoosePlan(esiid, product));

    public Task<ChangeResult> ChangeProduct(ChangeRequest request, EsiId esiid, string product, LocalDate from) =>
        Change(request, new ChangeProduct(esiid, product, from));

    public Task<ChangeResult> ChangePrice(ChangeRequest request, EsiId esiid, PriceChange change) =>
        Change(request, new ChangePrice(esiid, change));

    public Task<ChangeResult> ChangeTaxes(ChangeRequest request, ChangeTaxes change) => Change(request, change);

    public Task<ChangeResult> WithdrawPrice(ChangeRequest request, EsiId esiid, PriceChange change) =>
        Change(request, new WithdrawPrice(esiid, change));

    public Task<ChangeResult> WithdrawPlanChange(ChangeRequest request, EsiId esiid, LocalDate from) =>
        Change(request, new WithdrawPlanChange(esiid, from));

    public Task<ChangeResult> SetAddOn(ChangeRequest request, AddOn addOn) => Change(request, new SetAddOn(addOn));

    public Task<ChangeResult> SetCertificate(ChangeRequest request, SetCertificate change) => Change(request, change);

    public Task<ChangeResult> SetNetTerms(ChangeRequest request, int? dueDays) =>
        Change(request, new SetNetTerms(dueDays));
}
