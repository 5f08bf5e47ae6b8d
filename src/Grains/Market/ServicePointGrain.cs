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

    public Task Place(ChangeRequest request, PlaceOrder order) => Commit(request, order);

    public Task PlaceSignUp(ChangeRequest request, PlaceOrder order) => Commit(request, new PlaceSignUp(order));

    public Task Withdraw(ChangeRequest request, string reference, string? reason) =>
        Commit(request, new WithdrawOrder(reference, reason));

    public Task Rescind(ChangeRequest request, AccountNumber account) => Commit(request, new Rescind(account));

    public Task GiveUpOrder(ChangeRequest request, string reference, string reason) =>
        Commit(request, new OrderGivenUp(reference, reason));

    public Task DropMessage(ChangeRequest request, string subject, string reason) =>
        Commit(request, new DropNews(subject, reason));

    public Task CorrectServiceDates(ChangeRequest request, ServedSpan was, ServedSpan? now) =>
        Commit(request, new CorrectServiceDates(was, now));
}
