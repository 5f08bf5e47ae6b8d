using Rep.Domain.Customers;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Customers;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerContracts
{
    public Task ChoosePlan(ChangeRequest request, EsiId esiid, string product) =>
        Commit(request, new ChoosePlan(esiid, product));

    public Task ChangeProduct(ChangeRequest request, EsiId esiid, string product, LocalDate from) =>
        Commit(request, new ChangeProduct(esiid, product, from));

    public Task ChangePrice(ChangeRequest request, EsiId esiid, PriceChange change) =>
        Commit(request, new ChangePrice(esiid, change));

    public Task ChangeTaxes(ChangeRequest request, ChangeTaxes change) => Commit(request, change);
}
