using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Reconciliation;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Market;

namespace Rep.Grains.Market;

[GrainType("point")]
internal sealed partial class ServicePointGrain(Turns turns) : BookGrain<ServicePoint>(turns), IServicePointOrders
{
    public Task<ServicePoint> ServicePoint() => CurrentState();

    public Task<ChangeResult> Place(ChangeRequest request, PlaceOrder order) => Change(request, order);

    public Task<ChangeResult> PlaceSignUp(ChangeRequest request, PlaceOrder order) =>
        Change(request, new PlaceSignUp(order));

    public Task<ChangeResult> Withdraw(ChangeRequest request, string reference, string? reason) =>
        Change(request, new WithdrawOrder(reference, reason));

    public Task<ChangeResult> Rescind(ChangeRequest request, AccountNumber account) =>
        Change(request, new Rescind(account));

    public Task<ChangeResult> GiveUpOrder(ChangeRequest request, string reference, string reason) =>
        Change(request, new OrderGivenUp(reference, reason));

    public Task<ChangeResult> DropMessage(ChangeRequest request, string subject, string reason) =>
        Change(request, new DropNews(subject, reason));

    public Task<ChangeResult> CorrectServiceDates(ChangeRequest request, ServedSpan was, ServedSpan? now) =>
        Change(request, new CorrectServiceDates(was, now));

    public Task<ChangeResult> CorrectAddress(ChangeRequest request, Address address) =>
        Change(request, new CorrectAddress(address));
}
