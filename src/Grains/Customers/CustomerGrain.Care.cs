using Rep.Domain.Care;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Care;

namespace Rep.Grains.Customers;

internal sealed partial class CustomerGrain : ICustomerCare
{
    public Task<ChangeResult> OpenCase(ChangeRequest request, OpenCase opening) => Change(request, opening);

    public Task<ChangeResult> CloseCase(ChangeRequest request, string id, string outcome) =>
        Change(request, new CloseCase(id, outcome));

    public Task<ChangeResult> ChangeName(ChangeRequest request, ChangeName change) => Change(request, change);

    public Task<ChangeResult> AllowPerson(ChangeRequest request, AllowedPerson person) =>
        Change(request, new AllowPerson(person));

    public Task<ChangeResult> RemovePerson(ChangeRequest request, string name) =>
        Change(request, new RemovePerson(name));

    public Task<ChangeResult> RecordDeath(ChangeRequest request, RecordDeath death) => Change(request, death);

    public Task<ChangeResult> SetLowIncome(ChangeRequest request, LowIncome status) =>
        Change(request, new SetLowIncome(status));

    public Task<ChangeResult> MoveContract(ChangeRequest request, MoveContract move) => Change(request, move);

    public Task<ChangeResult> TransferBalance(ChangeRequest request, TransferBalance transfer) =>
        Change(request, transfer);

    public Task<ChangeResult> ChooseUsageNews(ChangeRequest request, ChooseUsageNews choice) => Change(request, choice);
}
