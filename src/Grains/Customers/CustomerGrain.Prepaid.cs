using Rep.Domain.Prepay;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Prepay;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerPrepaid
{
    public Task<ChangeResult> SetTopUp(ChangeRequest request, TopUp? topUp) => Change(request, new SetTopUp(topUp));

    public Task<ChangeResult> SetOldDebtShare(ChangeRequest request, decimal share) =>
        Change(request, new SetOldDebtShare(share));

    public Task<ChangeResult> DeferPrepaidDebt(ChangeRequest request, Money amount) =>
        Change(request, new DeferPrepaidDebt(amount));
}
