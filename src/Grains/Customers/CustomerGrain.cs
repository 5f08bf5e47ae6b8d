using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Work;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Customers;

namespace Rep.Grains.Customers;

[GrainType("customer")]
internal sealed partial class CustomerGrain(Turns turns) : BookGrain<Customer>(turns), ICustomerAccount
{
    public async Task<Customer?> Account() => await CurrentState() is { Contact: not null } customer ? customer : null;

    public Task EditContact(ChangeRequest request, Contact contact, bool oneBill) =>
        Commit(request, new EditAccount(contact, oneBill));

    public Task DecideCredit(ChangeRequest request, CreditDecision credit) => Commit(request, new DecideCredit(credit));

    public Task AssignAgent(ChangeRequest request, string? agent) => Commit(request, new AssignAgent(agent));

    public Task OpenComplaint(ChangeRequest request, OpenComplaint complaint) => Commit(request, complaint);

    public Task CloseComplaint(ChangeRequest request, string complaint, string outcome) =>
        Commit(request, new CloseComplaint(complaint, outcome));
}
