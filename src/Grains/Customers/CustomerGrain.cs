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

    public Task<ChangeResult> EditContact(ChangeRequest request, Contact contact, bool oneBill) =>
        Change(request, new EditAccount(contact, oneBill));

    public Task<ChangeResult> DecideCredit(ChangeRequest request, CreditDecision credit) =>
        Change(request, new DecideCredit(credit));

    public Task<ChangeResult> AssignAgent(ChangeRequest request, string? agent) =>
        Change(request, new AssignAgent(agent));

    public Task<ChangeResult> ConsentToTexts(ChangeRequest request, string phone, string evidence) =>
        Change(request, new ConsentToTexts(phone, evidence));

    public Task<ChangeResult> StopTexts(ChangeRequest request) => Change(request, new StopTexts());
}
