using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Payments;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerDeposit
{
    public Task<ChangeResult> DemandDeposit(ChangeRequest request, Money amount, Money? yearlyBills) =>
        Change(request, new DemandDeposit(amount, yearlyBills));

    public Task<ChangeResult> AskForDeposit(ChangeRequest request, Money amount) =>
        Change(request, new AskForDeposit(amount));

    public Task<ChangeResult> WaiveDeposit(ChangeRequest request, string reason) =>
        Change(request, new WaiveDeposit(reason));

    public Task<ChangeResult> CreditDepositInterest(ChangeRequest request) =>
        Change(request, new CreditDepositInterest());

    public Task<ChangeResult> ReturnDeposit(ChangeRequest request) => Change(request, new ReturnDeposit());
}
