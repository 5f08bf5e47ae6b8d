using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Customers;

/// <summary>
/// The orders that a customer, or an integrator for them, sees and changes. Collections' orders are not theirs to stop.
/// </summary>
public sealed class OwnOrders(Database database, GrainClient grains, Outbox outbox, BookClock clock, Ordering ordering)
{
    /// <summary>The latest first.</summary>
    public Task<List<OrderRow>> Of(AccountNumber account) => database.OwnOrdersOf(account);

    /// <summary>The latest cancel or change of date that was asked for an order.</summary>
    public Task<OrderRow?> LastChange(OrderRow order) => database.LastChangeOf(order);

    public async Task Cancel(Actor actor, OrderRow order, string request)
    {
        actor.Need(Permission.PlaceOrders);
        await CheckIsTheirs(order);
        await ordering.Withdraw(actor, order.Reference, "Customer request", request);
        await outbox.SettleBriefly();
    }

    public async Task Rescind(Actor actor, OrderRow order, string request)
    {
        actor.Need(Permission.PlaceOrders);
        await ordering.Rescind(actor, order.Account, order.Esiid.Text, request);
        await outbox.SettleBriefly();
    }

    public async Task ChangeDate(Actor actor, OrderRow order, LocalDate date, string request)
    {
        actor.Need(Permission.PlaceOrders);
        await CheckIsTheirs(order);
        await ordering.ChangeDate(actor, order.Reference, await NotPast(date), request);
    }

    /// <param name="forwarding">Where post goes from the day of the move.</param>
    public async Task MoveOut(
        Actor actor,
        Customer customer,
        EsiId esiid,
        LocalDate date,
        Address? forwarding,
        string request
    )
    {
        actor.Need(Permission.PlaceOrders);
        var form = new OrderForm(
            OrderKind.MoveOut,
            customer.Account,
            customer.LatestAt(esiid).EsiId.Text,
            await NotPast(date)
        );
        await ordering.Place(actor, form with { Forwarding = forwarding }, $"{request}/move-out");
        await outbox.SettleBriefly();
    }

    private async Task<LocalDate> NotPast(LocalDate date) =>
        date >= await clock.Today() ? date : throw new FieldRefusal("date", "The date cannot be in the past.");

    private async Task CheckIsTheirs(OrderRow order)
    {
        var point = await grains.Orders(order.Esiid).Call(orders => orders.ServicePoint());
        if (point.OrderOf(order.Reference) is { EndReason: EndReason.NonPayment })
            throw new Refusal("Only our staff can change that order.");
    }
}
