using Rep.Domain.Payments;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Payments;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerDeposit
{
    public Task DemandDeposit(ChangeRequest request, Money amount, Money? yearlyBills) =>
        Commit(request, new DemandDeposit(amount, yearlyBills));

    public Task AskForDeposit(ChangeRequest request, Money amount) => Commit(request, new AskForDeposit(amount));

    public Task WaiveDeposit(ChangeRequest request, string reason) => Commit(request, new WaiveDeposit(reason));

    public Task CreditDepositInterest(ChangeRequest request) => Commit(request, new CreditDepositInterest());

    public Task ReturnDeposit(ChangeRequest request) => Commit(request, new ReturnDeposit());
}
